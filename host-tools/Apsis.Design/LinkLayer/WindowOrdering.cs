using System.Numerics;
using Apsis.Host;

namespace Apsis.Design.LinkLayer;

/// <summary>Orders the columns of two invertible halves A and B to make every cyclic window invertible.</summary>
/// <remarks>
/// Sliding the window on swaps a column of A for one of B, while the opposite window makes the reverse swap. Each is
/// possible when the incoming column, written in terms of its window, involves the outgoing one. So the search keeps
/// both sets of coordinates, and each level is one pivot in each.
/// </remarks>
internal sealed class WindowOrdering
{
    private readonly List<(int A, int B)> _swaps = [];
    private int _budget;

    /// <returns>The columns in their new order, or null if the search gave up.</returns>
    public static int[][]? Order(int[][] columns)
    {
        int size = columns.Length / 2;
        int[][] a = columns[..size], b = columns[size..];
        var search = new WindowOrdering { _budget = 4 * size };
        int[] all = [.. Enumerable.Range(0, size)];
        return search.Extend(Coordinates(b, a), Coordinates(a, b), all, all)
            ? [.. search._swaps.Select(swap => a[swap.A]), .. search._swaps.Select(swap => b[swap.B])]
            : null;
    }

    /// <summary>Each vector as a sum of basis columns: bit i says whether column i is in it.</summary>
    private static BigInteger[] Coordinates(int[][] vectors, int[][] basis)
    {
        // Start from the unit vectors as the basis, and swap the wanted columns in one at a time.
        BigInteger[] all = [.. basis.Concat(vectors).Select(ones => Bits(ones))];
        var free = new SortedSet<int>(Enumerable.Range(0, basis.Length));
        int[] places = new int[basis.Length];
        for (int column = 0; column < basis.Length; column++)
        {
            places[column] = free.First(place => all[column].Has(place));
            free.Remove(places[column]);
            all = Pivot(all, column, places[column]);
        }

        IEnumerable<int> columns = Enumerable.Range(0, basis.Length);
        return [.. all[basis.Length..].Select(vector => Bits(columns.Where(column => vector.Has(places[column]))))];
    }

    /// <summary>The coordinates after one of the vectors has replaced the basis column at a place.</summary>
    private static BigInteger[] Pivot(BigInteger[] vectors, int incoming, int place)
    {
        BigInteger bit = BigInteger.One << place, others = vectors[incoming] ^ bit;
        return Array.ConvertAll(vectors, vector => (vector & bit).IsZero ? vector : vector ^ others);
    }

    private static BigInteger Bits(IEnumerable<int> ones) =>
        ones.Aggregate(BigInteger.Zero, (bits, place) => bits | (BigInteger.One << place));

    private bool Extend(BigInteger[] bInA, BigInteger[] aInB, int[] restOfA, int[] restOfB)
    {
        if (restOfA.Length == 0)
            return true;

        foreach (int a in restOfA)
        {
            foreach (int b in restOfB.Where(b => bInA[b].Has(a) && aInB[a].Has(b)))
            {
                if (--_budget < 0)
                    return false;
                _swaps.Add((a, b));
                if (Extend(Pivot(bInA, b, a), Pivot(aInB, a, b), [.. restOfA.Except([a])], [.. restOfB.Except([b])]))
                    return true;
                _swaps.RemoveAt(_swaps.Count - 1);
            }
        }

        return false;
    }
}
