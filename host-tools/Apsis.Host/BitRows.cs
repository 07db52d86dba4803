using System.Numerics;
using Apsis.Fec;

namespace Apsis.Host;

/// <summary>Vectors over GF(2): flags for clarity, or a number whose bit i is element i for row operations.</summary>
internal static class BitRows
{
    /// <summary>Packs flags, the first into the top bit of the first byte.</summary>
    public static byte[] Pack(IReadOnlyList<bool> flags)
    {
        byte[] bytes = new byte[(flags.Count + 7) / 8];
        for (int i = 0; i < flags.Count; i++)
        {
            Bits.Write(bytes, i, 1, flags[i] ? 1 : 0);
        }

        return bytes;
    }

    public static bool[] Unpack(byte[] bytes, int count) =>
        [.. Enumerable.Range(0, count).Select(i => Bits.Read(bytes, i, 1) != 0)];

    public static BigInteger ToNumber(IEnumerable<bool> flags) =>
        new(Pack([.. flags.Chunk(8).SelectMany(octet => octet.Concat(new bool[8 - octet.Length]).Reverse())]), true);

    public static bool Has(this BigInteger row, int index) => !(row >> index).IsEven;

    /// <summary>
    /// Gauss-Jordan elimination. Each row of the result is filed under its highest 1, which no other row has.
    /// </summary>
    public static SortedDictionary<int, BigInteger> Reduce(IEnumerable<BigInteger> rows)
    {
        SortedDictionary<int, BigInteger> reduced = [];
        foreach (BigInteger given in rows)
        {
            BigInteger row = reduced.Aggregate(given, (rest, known) => rest.Has(known.Key) ? rest ^ known.Value : rest);
            if (row.IsZero)
            {
                continue;
            }

            int pivot = (int)row.GetBitLength() - 1;
            foreach (int other in reduced.Keys.Where(key => reduced[key].Has(pivot)).ToList())
            {
                reduced[other] ^= row;
            }

            reduced[pivot] = row;
        }

        return reduced;
    }

    /// <summary>
    /// The polar transform: element x becomes the sum of the elements whose index has every bit of x.
    /// </summary>
    public static bool[] Transform(ReadOnlySpan<bool> bits)
    {
        bool[] result = [.. bits];
        for (int half = 1; half < result.Length; half *= 2)
        {
            for (int i = half; i < result.Length; i = (i + 1) | half)
            {
                result[i - half] ^= result[i];
            }
        }

        return result;
    }

    /// <summary>A polynomial over GF(2) with its coefficients in the opposite order.</summary>
    public static int Reciprocal(int polynomial)
    {
        int reciprocal = 0;
        for (; polynomial != 0; polynomial >>= 1)
            reciprocal = (reciprocal << 1) | (polynomial & 1);
        return reciprocal;
    }
}
