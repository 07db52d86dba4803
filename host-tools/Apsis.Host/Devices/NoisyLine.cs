namespace Apsis.Host.Devices;

/// <summary>A line with noise both ways, which can also restart the board behind the client's back.</summary>
internal sealed class NoisyLine(Line inner, double faultRate, SeededRandom random) : Line
{
    private readonly LineNoise _noise = new(faultRate, random);
    private readonly RequestFramer _stranger = new();
    private int _writesUntilRestart;

    public long Faults => _noise.Faults;

    /// <summary>Restarts the board just before that many more frames have been sent.</summary>
    public void RestartWithin(int frames) => _writesUntilRestart = frames;

    public override void Write(byte[] bytes, int count)
    {
        if (_writesUntilRestart > 0 && --_writesUntilRestart == 0)
            Restart();
        byte[] damaged = _noise.Damage(bytes.AsSpan(0, count));
        inner.Write(damaged, damaged.Length);
    }

    public override int Read(byte[] buffer, TimeSpan timeout)
    {
        var clean = new byte[buffer.Length / 2];
        byte[] damaged = _noise.Damage(clean.AsSpan(0, inner.Read(clean, timeout)));
        damaged.CopyTo(buffer, 0);
        return damaged.Length;
    }

    public override void Reconnect() => inner.Reconnect();

    // Its answer is taken here, since the client might mistake it for one to the same sequence number.
    private void Restart()
    {
        (int sequence, byte[] frame) = _stranger.Frames(Request.Restart).Single();
        new FrameExchange(inner, LineTiming.Seconds(5, 120), CancellationToken.None).Exchange(sequence, frame);
    }
}
