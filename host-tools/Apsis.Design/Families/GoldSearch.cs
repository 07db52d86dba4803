using Apsis.Design.Correlation;

namespace Apsis.Design.Families;

/// <summary>Some or all codes of a pair, with their peak aperiodic auto- and cross-correlation.</summary>
/// <param name="Members">Positions in <see cref="GoldPair.Codes"/>, ascending.</param>
internal sealed record GoldSet(GoldPair Pair, int Fill, int[] Members, int Auto, int Cross = 0)
{
    public byte[][] Codes()
    {
        byte[][] all = Pair.Codes(Fill);
        return [.. Members.Select(member => all[member])];
    }
}

/// <summary>Finds the Gold sets that are best for codes sent once, such as preambles and ranging bursts.</summary>
/// <remarks>Zubarev et al., "Formation of Minimax Ensembles of Aperiodic Gold Codes", 2020.</remarks>
internal static class GoldSearch
{
    public const int MinDegree = 3;
    public const int MaxDegree = 12;

    /// <summary>The preferred pairs and the reciprocal pairs.</summary>
    public static GoldPair[] Candidates(int degree) =>
        [.. GoldPair.Preferred(degree).Union(GoldPair.Reciprocal(degree))];

    /// <summary>For each pair, its codes with the lowest sidelobes; cross-correlation is not yet scored.</summary>
    public static GoldSet[] Truncate(IReadOnlyList<GoldPair> pairs, int count, int fill, Effort effort)
    {
        var sets = new GoldSet[pairs.Count];
        int done = 0;
        Parallel.For(0, pairs.Count, effort.ParallelOptions, i =>
        {
            Peaks[] peaks = PairScan.AutoPeaks(pairs[i].Codes(fill));
            int[] members = [.. Enumerable.Range(0, peaks.Length).OrderBy(code => peaks[code].Aperiodic).Take(count)];
            sets[i] = new GoldSet(pairs[i], fill, [.. members.Order()], peaks[members[^1]].Aperiodic);
            effort.Report((double)Interlocked.Increment(ref done) / pairs.Count);
        });
        return sets;
    }

    /// <summary>The sets that no other beats on one peak without losing on the other, by rising sidelobes.</summary>
    public static List<GoldSet> ParetoFront(IReadOnlyList<GoldSet> sets, Effort effort)
    {
        var front = new List<GoldSet>();
        foreach ((int done, GoldSet set) in sets.OrderBy(set => set.Auto).Index())
        {
            effort.Report((double)done / sets.Count);

            // Most sets are given up at their first few pairs of codes.
            int limit = front.Count == 0 ? int.MaxValue : front[^1].Cross - (front[^1].Auto == set.Auto ? 0 : 1);
            Peaks limits = Peaks.Unlimited with { Aperiodic = limit };
            if (PairScan.CrossPeaks(set.Codes(), limits, effort.Quiet) is not { Aperiodic: int cross })
                continue;

            front.RemoveAll(kept => kept.Auto == set.Auto && kept.Cross > cross);
            front.Add(set with { Cross = cross });
        }

        return front;
    }
}
