using System.Collections.Concurrent;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>The outcome for one PRN.</summary>
/// <param name="Peak">The best cell of its search.</param>
/// <param name="Detection">Null if that is not a satellite.</param>
internal sealed record SearchResult(int Prn, Peak Peak, Detection? Detection);

/// <summary>Searches a recording for satellites, one PRN to a processor, and measures those that it finds.</summary>
internal sealed class Acquirer(Recording recording, SignalCodes codes, SearchSettings settings)
{
    private readonly SearchGrid _grid = new(recording, codes.Signal, settings);

    /// <summary>
    /// The least significance of a detection. The sums with and without the secondary code share the rate.
    /// </summary>
    public double Threshold => -Math.Log(settings.FalseAlarm / 2);

    /// <param name="progress">Gets the number of PRNs done, from any thread.</param>
    public SearchResult[] Search(IReadOnlyList<int> prns, Action<int>? progress, CancellationToken cancellation)
    {
        var results = new SearchResult[prns.Count];
        var idle = new ConcurrentBag<CodeSearch>();
        int done = 0;
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, prns.Count), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions
            {
                CancellationToken = cancellation,
                MaxDegreeOfParallelism = Environment.ProcessorCount,
            },
            index =>
            {
                CodeSearch search = idle.TryTake(out CodeSearch? used) ? used : new CodeSearch(_grid);
                results[index] = Search(search, prns[index], cancellation);
                idle.Add(search);
                progress?.Invoke(Interlocked.Increment(ref done));
            });
        return results;
    }

    /// <summary>For a plot: each Doppler bin of one PRN, with its power by code phase over the mean.</summary>
    public void Survey(int prn, Action<double, float[]> observe, CancellationToken cancellation) =>
        new CodeSearch(_grid).Run(codes.Primary(prn), codes.Secondary(prn), cancellation, observe);

    private SearchResult Search(CodeSearch search, int prn, CancellationToken cancellation)
    {
        byte[] primary = codes.Primary(prn);
        SecondaryCode secondary = codes.Secondary(prn);
        (Peak noncoherent, Peak coherent) = search.Run(primary, secondary, cancellation);
        Peak peak = Peak.Better(noncoherent, coherent);
        if (peak.Significance < Threshold)
            return new SearchResult(prn, peak, null);
        var refiner = new Refiner(recording, codes.Signal, settings.IntermediateFrequency, primary);
        return new SearchResult(prn, peak, refiner.Measure(prn, peak));
    }
}
