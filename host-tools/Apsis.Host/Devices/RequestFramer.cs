using Apsis.Receiver.Protocol;

namespace Apsis.Host.Devices;

/// <summary>Cuts requests into numbered frames, each small enough for the board's UART buffer.</summary>
internal sealed class RequestFramer
{
    private readonly FrameEncoder _encoder = new(new FrameCheck(), Wire.RequestHeader, Wire.MaxPiece);
    private ushort _sequence;

    /// <summary>The frames in order. The board answers each; its answer to the last is the request's.</summary>
    public IEnumerable<(int Sequence, byte[] Bytes)> Frames(Request request)
    {
        int offset = 0;
        do
        {
            int count = Math.Min(Wire.MaxPiece, request.Body.Length - offset);
            bool last = offset + count == request.Body.Length;
            _encoder.Header.WriteByte((int)(last ? request.Command : Command.More));
            _encoder.Header.WriteInt16(++_sequence);
            _encoder.Header.WriteInt16(offset);
            _encoder.Body.WriteBytes(request.Body, offset, count);
            yield return (_sequence, _encoder.Bytes[.._encoder.Finish()]);
            offset += count;
        }
        while (offset < request.Body.Length);
    }
}
