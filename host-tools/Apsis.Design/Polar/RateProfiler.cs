using Apsis.Host.Polar.Codes;

namespace Apsis.Design.Polar;

/// <summary>
/// The rate-profile score and search of Sun, Viterbo and Liu, "Optimized Rate-Profiling for PAC Codes".
/// </summary>
/// <remarks>
/// The score favours successive cancellation; it can lower the minimum distance, which a long list needs.
/// </remarks>
internal sealed class RateProfiler
{
    /// <summary>The most positions on each side of the search, which tries (2 M choose M) sets.</summary>
    public const int MaxCandidates = 8;

    private readonly bool[][] _rows;
    private readonly int[] _columnOnes;

    /// <param name="design">Gives the length and the precoder; its information set is not used.</param>
    public RateProfiler(CodeDesign design)
    {
        IEnumerable<int> indices = Enumerable.Range(0, design.Length);
        _rows = [.. indices.Select(one => design.CodewordOf([.. indices.Select(index => index == one)]))];
        _columnOnes = ColumnOnes(indices);
    }

    /// <summary>
    /// The sum over columns of the squared share of the generator's ones that lie in information rows.
    /// </summary>
    public double Score(bool[] information) => Score(ColumnOnes(InformationSets.Positions(information)));

    /// <summary>Tries every exchange among the positions on either side of the Reed-Muller profile's edge.</summary>
    public bool[] Optimise(int count, int candidates)
    {
        int[] order = InformationSets.ReedMullerOrder(_rows.Length);
        int edge = order.Length - count;
        candidates = Math.Min(candidates, Math.Min(edge, count));
        int[] contested = order[(edge - candidates)..(edge + candidates)];
        int[] settled = order[(edge + candidates)..];
        int[] settledOnes = ColumnOnes(settled);

        // Descending, so that the Reed-Muller profile comes first and wins a tie.
        int[] best = Enumerable.Range(0, 1 << contested.Length).Reverse()
            .Where(choice => BitChannels.Ones(choice) == candidates)
            .Select(choice => contested.Where((_, bit) => ((choice >> bit) & 1) != 0).ToArray())
            .MaxBy(chosen => Score([.. ColumnOnes(chosen).Zip(settledOnes, (a, b) => a + b)]))!;
        return InformationSets.Exchange(new bool[order.Length], [], [.. settled, .. best]);
    }

    private double Score(int[] ones) => ones.Zip(_columnOnes, (used, all) => Math.Pow((double)used / all, 2)).Sum();

    private int[] ColumnOnes(IEnumerable<int> rows)
    {
        int[] ones = new int[_rows.Length];
        foreach (bool[] row in rows.Select(index => _rows[index]))
        {
            for (int column = 0; column < ones.Length; column++)
                ones[column] += row[column] ? 1 : 0;
        }

        return ones;
    }
}
