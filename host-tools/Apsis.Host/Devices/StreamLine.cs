namespace Apsis.Host.Devices;

/// <summary>A line over streams whose reads cannot time out, such as pipes. The caller owns the streams.</summary>
internal abstract class StreamLine(Stream fromBoard, Stream toBoard) : Line
{
    private readonly byte[] _arrived = new byte[4096];
    private Task<int>? _reading;

    public override void Write(byte[] bytes, int count)
    {
        toBoard.Write(bytes, 0, count);
        toBoard.Flush();
    }

    public override int Read(byte[] buffer, TimeSpan timeout)
    {
        _reading ??= fromBoard.ReadAsync(_arrived, 0, Math.Min(buffer.Length, _arrived.Length));
        if (Task.WaitAny([_reading], timeout) < 0)
            return 0;
        Task<int> finished = _reading;
        _reading = null;
        int count = finished.GetAwaiter().GetResult();
        Array.Copy(_arrived, buffer, count);
        return count > 0 ? count : throw new IOException("the line was closed");
    }
}
