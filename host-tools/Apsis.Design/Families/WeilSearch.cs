using Apsis.Design.Correlation;

namespace Apsis.Design.Families;

/// <param name="Index">The shift between the two Legendre sequences.</param>
/// <param name="Insertion">The chip before which the pad goes, counted from 1 as in IS-GPS-800.</param>
internal sealed record WeilCode(int Index, int Insertion, byte[] Chips);

/// <summary>Finds Weil codes that stay good when padded from a prime to a chosen length, as for L1C.</summary>
/// <remarks>Rushanan, "The Spreading and Overlay Codes for the L1C Signal", 2007.</remarks>
internal sealed class WeilSearch
{
    public const int MinLength = 11;

    private readonly byte[] _legendre;
    private readonly byte[] _pad;

    /// <param name="prime">The length before padding.</param>
    /// <param name="pad">The chips to insert; there may be none.</param>
    public WeilSearch(int prime, byte[] pad)
    {
        _pad = pad;
        _legendre = new byte[prime];
        for (int root = 1; root <= prime / 2; root++)
            _legendre[root * root % prime] = 1;
    }

    private int Length => _legendre.Length + _pad.Length;

    /// <summary>The start of the Thue-Morse sequence: always balanced, and for seven chips the pad of L1C.</summary>
    public static byte[] DefaultPad(int chips) =>
        [.. Enumerable.Range(0, chips).Select(i => (byte)(int.PopCount(i) & 1))];

    /// <summary>L1C's limits (-31, -28, -27.2 and -26.2 dB), scaled by the root of the length.</summary>
    public static SearchLimits DefaultLimits(int length)
    {
        return new SearchLimits(Scale(288), Scale(407), Scale(446), Scale(501));

        int Scale(int peak) => (int)(peak * Math.Sqrt(length / 10230.0));
    }

    public WeilCode Code(int index, int insertion)
    {
        byte[] weil = Sequences.Product(_legendre, _legendre, index);
        return new(index, insertion, [.. weil.AsSpan(0, insertion - 1), .. _pad, .. weil.AsSpan(insertion - 1)]);
    }

    /// <summary>The insertion points at which a Weil code's sidelobes are within the limits.</summary>
    /// <remarks>Moving the pad on by one chip changes only the chips under it, so each step is a few flips.</remarks>
    public List<int> GoodInsertions(int index, SearchLimits limits)
    {
        byte[] chips = Code(index, 1).Chips;
        RunningAutocorrelation even = new(Length, odd: false), odd = new(Length, odd: true);
        var good = new List<int>();
        for (int insertion = 1; insertion <= (_pad.Length == 0 ? 1 : _legendre.Length); insertion++)
        {
            int first = 0, end = Length;
            if (insertion > 1)
            {
                (first, end) = (insertion - 2, insertion - 1 + _pad.Length);
                chips[first] = chips[end - 1];
                _pad.CopyTo(chips, first + 1);
            }

            for (int i = first; i < end; i++)
            {
                even.Set(i, chips[i]);
                odd.Set(i, chips[i]);
            }

            if (even.IsWithin(limits.AutoEven) && odd.IsWithin(limits.AutoOdd))
                good.Add(insertion);
        }

        return good;
    }

    /// <summary>Takes at most one code for each index, from the top down, where odd sidelobes are lowest.</summary>
    /// <returns>Fewer codes than asked for if the indices run out.</returns>
    public List<WeilCode> Find(int count, SearchLimits limits, Effort effort)
    {
        var family = new GrowingFamily(Length, limits);
        var found = new List<WeilCode>();
        int indices = _legendre.Length / 2;
        foreach (int[] batch in Enumerable.Range(1, indices).Reverse().Chunk(16))
        {
            var insertions = new List<int>[batch.Length];
            Parallel.For(
                0, batch.Length, effort.ParallelOptions, i => insertions[i] = GoodInsertions(batch[i], limits));
            foreach ((int index, List<int> good) in batch.Zip(insertions))
            {
                found.AddRange(good.Select(at => Code(index, at)).Where(code => family.TryAdd(code.Chips)).Take(1));
                if (found.Count == count)
                    return found;
                effort.Report(Math.Max((double)found.Count / count, 1 - ((double)index / indices)));
            }
        }

        return found;
    }
}
