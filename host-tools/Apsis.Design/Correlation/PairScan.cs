using System.Collections.Concurrent;

namespace Apsis.Design.Correlation;

/// <summary>Correlates every pair of a family, on all cores.</summary>
internal static class PairScan
{
    // This many codes meet each spectrum in turn, so that it comes from memory once for all of them.
    private const int Group = 4;

    /// <param name="bank">The family.</param>
    /// <param name="visit">Takes two positions, the lower first, on any thread. False ends the scan.</param>
    /// <param name="effort">Threads, progress and cancellation.</param>
    /// <returns>Whether the scan reached the end.</returns>
    public static bool Run(CodeBank bank, Func<int, int, Lags, bool> visit, Effort effort)
    {
        int count = bank.Codes.Count;
        IEnumerable<int[]> groups = Enumerable.Range(0, count).Chunk(Group);
        var inOrder = Partitioner.Create(groups, EnumerablePartitionerOptions.NoBuffering);
        return Parallel.ForEach(inOrder, effort.ParallelOptions, Scan).IsCompleted;

        void Scan(int[] group, ParallelLoopState loop)
        {
            var correlator = new Correlator(bank.Transform, bank.Length);
            Spectrum[] probes = Array.ConvertAll(group, code => correlator.Probe(bank.Codes[code]));
            for (int even = group[0]; even < count && !loop.ShouldExitCurrentIteration; even += 2)
            {
                for (int i = 0; i < group.Length && group[i] <= even; i++)
                {
                    correlator.Cross(probes[i], bank.Spectra[even / 2]);
                    for (int other = Math.Max(even, group[i] + 1); other < Math.Min(even + 2, count); other++)
                    {
                        if (!visit(group[i], other, correlator[other - even]))
                            loop.Stop();
                    }
                }
            }

            effort.Report(1 - Math.Pow((double)(count - group[^1] - 1) / count, 2));
        }
    }

    /// <summary>The peak sidelobes of each code.</summary>
    public static Peaks[] AutoPeaks(IReadOnlyList<byte[]> codes)
    {
        var correlator = new Correlator(Spectrum.TransformFor(codes[0].Length), codes[0].Length);
        return [.. codes.Select(code => correlator.Auto(code).FindPeaks())];
    }

    /// <summary>The peaks over all pairs, or null as soon as one exceeds the limits.</summary>
    public static Peaks? CrossPeaks(IReadOnlyList<byte[]> codes, Peaks limits, Effort effort)
    {
        var worst = new Peaks[codes.Count]; // By first code, which only one thread visits.
        return Run(new CodeBank(codes), Visit, effort) ? worst.Aggregate(Peaks.Max) : null;

        bool Visit(int first, int second, Lags lags) =>
            (worst[first] = Peaks.Max(worst[first], lags.FindPeaks())).IsWithin(limits);
    }
}
