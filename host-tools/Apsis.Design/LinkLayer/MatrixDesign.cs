using Apsis.Host;
using Apsis.Host.Pages;

namespace Apsis.Design.LinkLayer;

/// <summary>Designs and judges the parity-check matrix of a page carousel.</summary>
/// <remarks>Follows the two rules of Tarable et al., 2019: design for peeling, then order for the carousel.</remarks>
internal static class MatrixDesign
{
    public const int MinPages = 8;
    public const int MaxPages = 512;
    public const int MaxWeight = 30;

    private const int Attempts = 50;

    /// <summary>Weights that are all even would make the checks dependent.</summary>
    public static IReadOnlyList<int> DefaultWeights { get; } = [3, 3, 3, 3, 3, 3, 3, 5];

    /// <summary>A code of rate 1/2 that any <paramref name="pages"/> consecutive pages decode.</summary>
    /// <returns>Null if none was found with these column weights.</returns>
    public static ParityMatrix? Design(int pages, IReadOnlyList<int> weights, long seed, CancellationToken token)
    {
        var random = new SeededRandom(seed);
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            token.ThrowIfCancellationRequested();
            if (EdgeGrowth.Build(pages, weights, random) is { } halves && WindowOrdering.Order(halves) is { } columns)
                return new ParityMatrix(pages, columns);
        }

        return null;
    }

    /// <summary>Whether a receiver that starts at this page and loses none needs only a message's worth.</summary>
    public static bool IsGoodStart(ParityMatrix matrix, int start)
    {
        var missed = new BinarySpan(matrix.Checks);
        return Enumerable.Range(start + matrix.MessagePages, matrix.Checks)
            .All(page => missed.TryAdd(matrix.Columns[page % matrix.Pages]));
    }

    public static int GoodStarts(ParityMatrix matrix) =>
        Enumerable.Range(0, matrix.Pages).Count(start => IsGoodStart(matrix, start));

    /// <summary>The largest loss that peeling would survive in a very long code with these weights.</summary>
    /// <remarks>Density evolution: the least x / lambda(1 - rho(1 - x)), with weights as seen from an edge.</remarks>
    public static double PeelingThreshold(ParityMatrix matrix)
    {
        int[][] rows = matrix.Rows();
        return Enumerable.Range(1, 1000).Select(step => step / 1000.0)
            .Min(x => x / FromEdge(matrix.Columns, 1 - FromEdge(rows, 1 - x)));

        static double FromEdge(IReadOnlyList<int[]> nodes, double x) =>
            nodes.Where(node => node.Length > 0).Sum(node => node.Length * Math.Pow(x, node.Length - 1))
            / nodes.Sum(node => node.Length);
    }
}
