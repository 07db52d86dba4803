namespace Apsis.Host.Simulation;

/// <param name="FrameErrors">Frames that the decoder gave up on or got wrong.</param>
/// <param name="BitErrors">Wrong data bits, those in the best guess at a failed frame included.</param>
/// <param name="Undetected">Wrong frames that the decoder took for right.</param>
internal readonly record struct ErrorCounts(long Frames, long FrameErrors, long BitErrors, long Undetected)
{
    private const double NormalQuantile = 1.959964;

    public double FrameErrorRate => (double)FrameErrors / Frames;

    /// <summary>Wilson's 95 % score interval for the frame error rate.</summary>
    public (double Low, double High) Interval
    {
        get
        {
            const double Square = NormalQuantile * NormalQuantile;
            double spread = NormalQuantile * Math.Sqrt((FrameErrors * (1 - FrameErrorRate)) + (Square / 4));
            double centre = FrameErrors + (Square / 2);
            double low = FrameErrors == 0 ? 0 : (centre - spread) / (Frames + Square);
            return (low, Math.Min(1, (centre + spread) / (Frames + Square)));
        }
    }

    public static ErrorCounts operator +(ErrorCounts left, ErrorCounts right) => new(
        left.Frames + right.Frames,
        left.FrameErrors + right.FrameErrors,
        left.BitErrors + right.BitErrors,
        left.Undetected + right.Undetected);
}
