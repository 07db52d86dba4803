using Apsis.Design.Correlation;

namespace Apsis.Design.Families;

/// <summary>Part of an m-sequence, or of its product with a second one advanced by <paramref name="Shift"/>.</summary>
/// <param name="Polynomial">Generates the m-sequence, which starts 1, 0, 0, ...</param>
/// <param name="Second">The second polynomial, or 0.</param>
/// <param name="Shift">In chips.</param>
/// <param name="Start">The first chip kept, counted from 0.</param>
/// <param name="Chips">The code.</param>
internal sealed record OverlayCode(int Polynomial, int Second, int Shift, int Start, byte[] Chips);

/// <summary>The largest sidelobe allowed to any window of so many chips.</summary>
internal readonly record struct WindowLimit(int Chips, int Peak);

/// <summary>Finds overlay codes among cuts of m-sequences and then of Gold sequences, as for L1C.</summary>
/// <remarks>Rushanan, "The Spreading and Overlay Codes for the L1C Signal", 2007.</remarks>
internal static class OverlaySearch
{
    public const int MinLength = 16;
    public const int MaxLength = (1 << GoldSearch.MaxDegree) - 1;

    /// <summary>The even peaks of the L1C overlays, scaled by the root of the length. Odd ones are free.</summary>
    public static SearchLimits DefaultLimits(int length)
    {
        double scale = Math.Sqrt(length / 1800.0);
        return new SearchLimits((int)(132 * scale), length, (int)(188 * scale), length);
    }

    /// <summary>The L1C windows, -7 dB at 100 chips and -10.5 dB at 200, if the code is longer.</summary>
    public static WindowLimit[] DefaultWindows(int length) =>
        [.. new WindowLimit[] { new(100, 44), new(200, 59) }.Where(window => window.Chips < length)];

    /// <summary>Takes at most one cut of each sequence, trying first those with the lowest sidelobes.</summary>
    /// <returns>Fewer codes than asked for if the sequences run out.</returns>
    public static List<OverlayCode> Find(
        int length, int count, SearchLimits limits, IReadOnlyList<WindowLimit> windows, Effort effort)
    {
        var family = new GrowingFamily(length, limits);
        var found = new List<OverlayCode>();
        var sidelobes = new Peaks(limits.AutoEven, limits.AutoOdd, int.MaxValue);
        foreach (OverlayCode[] batch in Sources(int.Log2(length) + 1).Chunk(16))
        {
            var cuts = new List<OverlayCode>[batch.Length];
            Parallel.For(0, batch.Length, effort.ParallelOptions, i => cuts[i] = GoodCuts(batch[i], length, sidelobes));
            foreach (List<OverlayCode> good in cuts)
            {
                found.AddRange(good.Where(cut => HasGoodWindows(cut.Chips) && family.TryAdd(cut.Chips)).Take(1));
                if (found.Count == count)
                    return found;
                effort.Report((double)found.Count / count);
            }
        }

        return found;

        bool HasGoodWindows(byte[] chips) =>
            windows.All(window => WindowSidelobes.Peak(chips, window.Chips) <= window.Peak);
    }

    private static IEnumerable<OverlayCode> Sources(int degree)
    {
        foreach (int polynomial in Sequences.PrimitivePolynomials(degree))
            yield return new OverlayCode(polynomial, 0, 0, 0, Sequences.Maximal(polynomial));

        GoldPair pair = GoldPair.Preferred(degree).Concat(GoldPair.Reciprocal(degree)).First();
        foreach ((int shift, byte[] chips) in pair.Codes().Skip(2).Index())
            yield return new OverlayCode(pair.First, pair.Second, shift, 0, chips);
    }

    private static List<OverlayCode> GoodCuts(OverlayCode source, int length, Peaks limits)
    {
        byte[][] cuts = [.. source.Chips.Select((_, start) => Sequences.Cut(source.Chips, start, length))];
        return
        [
            .. from cut in PairScan.AutoPeaks(cuts).Index()
               where cut.Item.IsWithin(limits)
               orderby cut.Item.Even
               select source with { Start = cut.Index, Chips = cuts[cut.Index] },
        ];
    }
}
