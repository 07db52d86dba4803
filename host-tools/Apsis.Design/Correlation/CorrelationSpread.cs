namespace Apsis.Design.Correlation;

/// <summary>How often each magnitude of correlation occurs.</summary>
internal sealed class MagnitudeHistogram(int length)
{
    public long[] Counts { get; } = new long[length + 1];

    public long Total => Counts.Sum();

    public int Peak => Math.Max(0, Array.FindLastIndex(Counts, count => count > 0));

    public double Rms => Math.Sqrt(Counts.Select((count, value) => (double)count * value * value).Sum() / Total);

    /// <summary>The least magnitude that this fraction of the values do not exceed.</summary>
    public int Percentile(double fraction)
    {
        double wanted = fraction * Total;
        int magnitude = 0;
        for (long seen = Counts[0]; seen < wanted; seen += Counts[magnitude])
            magnitude++;
        return magnitude;
    }
}

/// <summary>A histogram for each kind of correlation.</summary>
internal sealed class CorrelationSpread(int length)
{
    private readonly MagnitudeHistogram[] _histograms = [new(length), new(length), new(length)];

    public MagnitudeHistogram this[CorrelationKind kind] => _histograms[(int)kind];

    public void Add(CorrelationSpread other)
    {
        foreach ((MagnitudeHistogram mine, MagnitudeHistogram theirs) in _histograms.Zip(other._histograms))
        {
            for (int magnitude = 0; magnitude <= length; magnitude++)
                mine.Counts[magnitude] += theirs.Counts[magnitude];
        }
    }
}
