using Apsis.Design.Correlation;

namespace Apsis.Design.Families;

/// <summary>Picks from any family a subset with a low peak of one kind of correlation, sidelobes included.</summary>
/// <remarks>
/// Under a given limit, a subset is an independent set of the graph that joins the pairs above the limit. The limit
/// is bisected, and each set is grown by taking the code that rules out the fewest others. This keeps more codes
/// than deleting one of the worst pair at random, and needs no restarts.
/// </remarks>
internal static class Sifter
{
    /// <returns>The positions of the chosen codes, ascending.</returns>
    public static int[] Sift(IReadOnlyList<byte[]> codes, int count, CorrelationKind kind, Effort effort)
    {
        short[][] peaks = PeakTable(codes, kind, effort);
        IEnumerable<int> best = Enumerable.Range(0, count);
        for (int low = 0, high = peaks.Max(row => row.Max()); low < high;)
        {
            effort.Token.ThrowIfCancellationRequested();
            int limit = (low + high) / 2;
            List<int> chosen = Choose(peaks, limit, count);
            if (chosen.Count == count)
                (best, high) = (chosen, limit);
            else
                low = limit + 1;
        }

        return [.. best.Order()];
    }

    private static short[][] PeakTable(IReadOnlyList<byte[]> codes, CorrelationKind kind, Effort effort)
    {
        short[][] table = [.. codes.Select(_ => new short[codes.Count])];
        foreach ((int code, Peaks peaks) in PairScan.AutoPeaks(codes).Index())
            table[code][code] = (short)peaks[kind];
        PairScan.Run(new CodeBank(codes), Store, effort);
        return table;

        bool Store(int first, int second, Lags lags)
        {
            table[first][second] = table[second][first] = (short)lags.FindPeaks()[kind];
            return true;
        }
    }

    private static List<int> Choose(short[][] peaks, int limit, int count)
    {
        List<int> open = [.. Enumerable.Range(0, peaks.Length).Where(code => peaks[code][code] <= limit)];
        int[] conflicts = new int[peaks.Length];
        foreach (int code in open)
            CountConflicts(code, +1);

        var chosen = new List<int>();
        while (chosen.Count < count && open.Count > 0)
        {
            int pick = open.MinBy(code => conflicts[code]);
            chosen.Add(pick);
            List<int> ruledOut = open.FindAll(code => peaks[pick][code] > limit);
            open.RemoveAll(code => code == pick || peaks[pick][code] > limit);
            foreach (int code in ruledOut)
                CountConflicts(code, -1);
        }

        return chosen;

        void CountConflicts(int code, int step)
        {
            short[] row = peaks[code];
            foreach (int other in open)
                conflicts[other] += row[other] > limit ? step : 0;
        }
    }
}
