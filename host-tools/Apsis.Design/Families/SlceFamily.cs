namespace Apsis.Design.Families;

/// <summary>Codes one chip shorter than a prime, built on a Sidelnikov-Lempel-Cohn-Eastman sequence.</summary>
/// <remarks>Wallner and Avila-Rodriguez, Inside GNSS. The authors say that they applied for a patent.</remarks>
internal static class SlceFamily
{
    public const int MinLength = 10;

    /// <summary>Chip n is sent as +1 when root^n + 1 is an odd power of the root, which is to say no square.</summary>
    public static byte[] BaseSequence(int prime, int root)
    {
        int[] powers = new int[prime - 1];
        bool[] oddPower = new bool[prime];
        for (int n = 0, power = 1; n < powers.Length; n++, power = (int)((long)power * root % prime))
            (powers[n], oddPower[power]) = (power, n % 2 == 1);
        return [.. powers.Select(power => (byte)(oddPower[(power + 1) % prime] ? 0 : 1))];
    }

    /// <summary>The base sequence times itself at each shift below half its length; later ones repeat them.</summary>
    public static byte[][] Codes(int prime, int root)
    {
        byte[] sequence = BaseSequence(prime, root);
        return [.. Enumerable.Range(1, (prime - 3) / 2).Select(shift => Sequences.Product(sequence, sequence, shift))];
    }
}
