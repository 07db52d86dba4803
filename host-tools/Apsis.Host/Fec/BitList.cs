namespace Apsis.Host.Fec;

/// <summary>Bits held one to an array entry, most significant first, as the reference models like them.</summary>
internal static class BitList
{
    /// <summary>The low bits of each value.</summary>
    public static int[] From(IEnumerable<byte> values, int width = 8) =>
        [.. values.SelectMany(value => Enumerable.Range(1, width).Select(i => (value >> (width - i)) & 1))];

    /// <summary>Groups bits into values; zeros fill the last.</summary>
    public static byte[] Pack(IEnumerable<int> bits, int width = 8) =>
        [.. bits.Chunk(width).Select(group => (byte)group.Select((bit, i) => bit << (width - 1 - i)).Sum())];

    public static int[] Random(SeededRandom random, int count) => From(random.Bytes(count), 1);

    /// <summary>A copy with some bits inverted.</summary>
    public static int[] Flip(int[] bits, IEnumerable<int> positions)
    {
        int[] flipped = [.. bits];
        foreach (int position in positions)
            flipped[position] ^= 1;
        return flipped;
    }

    /// <summary>Where two sequences differ.</summary>
    public static int[] Differences<T>(T[] first, T[] second)
        where T : IEquatable<T> =>
        [.. Enumerable.Range(0, Math.Min(first.Length, second.Length)).Where(i => !first[i].Equals(second[i]))];
}
