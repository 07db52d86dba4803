using Apsis.Host;

namespace Apsis.Design.LinkLayer;

/// <summary>Builds a sparse matrix of two invertible square halves by progressive edge growth.</summary>
/// <remarks>
/// Each new one in a column goes to the least used of the rows farthest from it, which puts off short cycles (Hu,
/// Eleftheriou and Arnold, 2005). A half picked afterwards from a large sparse matrix nearly always has an empty row,
/// so each half is balanced and kept independent as it grows.
/// </remarks>
internal sealed class EdgeGrowth
{
    private const int Attempts = 200;

    private readonly SeededRandom _random;
    private readonly List<int[]> _columns = [];
    private readonly List<int>[] _rows;

    private EdgeGrowth(int checks, SeededRandom random) =>
        (_random, _rows) = (random, [.. Enumerable.Range(0, checks).Select(_ => new List<int>())]);

    /// <param name="checks">The number of rows.</param>
    /// <param name="weights">The ones in each column of a half, as a pattern that repeats.</param>
    /// <param name="random">Breaks ties.</param>
    /// <returns>The rows of each column, half after half, or null if a column could not be made independent.</returns>
    public static int[][]? Build(int checks, IReadOnlyList<int> weights, SeededRandom random)
    {
        var growth = new EdgeGrowth(checks, random);

        // An odd weight goes last: columns of even weight can never leave the space of even vectors.
        int[] half = [.. Enumerable.Range(0, checks).Select(i => weights[i % weights.Count]).OrderBy(w => (w % 2, w))];
        return growth.AddHalf(half) && growth.AddHalf(half) ? [.. growth._columns] : null;
    }

    private bool AddHalf(int[] weights)
    {
        var span = new BinarySpan(_rows.Length);
        int[] uses = new int[_rows.Length];
        foreach (int weight in weights)
        {
            int[]? column = Enumerable.Range(0, Attempts)
                .Select(attempt => Column(weight, uses, randomOnes: attempt / 4))
                .FirstOrDefault(candidate => span.TryAdd(candidate));
            if (column is null)
                return false;

            foreach (int row in column)
            {
                uses[row]++;
                _rows[row].Add(_columns.Count);
            }

            _columns.Add(column);
        }

        return true;
    }

    /// <summary>Proposes a column; a few ones placed at random get it out of a dependence that ties do not.</summary>
    private int[] Column(int weight, int[] uses, int randomOnes)
    {
        var column = new List<int>();
        while (column.Count < weight)
        {
            int[] distances = Distances(column);
            IEnumerable<int> free = Enumerable.Range(0, _rows.Length).Except(column);
            column.Add(column.Count < randomOnes
                ? free.MinBy(_ => _random.NextDouble())
                : free.MinBy(row => (-distances[row], uses[row], _rows[row].Count, _random.NextDouble())));
        }

        return [.. column.Order()];
    }

    private int[] Distances(List<int> from)
    {
        int[] distances = [.. Enumerable.Repeat(int.MaxValue, _rows.Length)];
        from.ForEach(row => distances[row] = 0);
        var queue = new Queue<int>(from);
        while (queue.TryDequeue(out int row))
        {
            foreach (int column in _rows[row])
            {
                foreach (int next in _columns[column])
                {
                    if (distances[next] != int.MaxValue)
                        continue;
                    distances[next] = distances[row] + 1;
                    queue.Enqueue(next);
                }
            }
        }

        return distances;
    }
}
