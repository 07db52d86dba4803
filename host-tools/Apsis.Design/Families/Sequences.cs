using System.Numerics;

namespace Apsis.Design.Families;

/// <summary>Shift-register sequences for any polynomial, and the products of sequences that make up families.</summary>
/// <remarks>A polynomial is an integer whose bit i is the coefficient of x^i.</remarks>
internal static class Sequences
{
    /// <summary>The primitive polynomials of a degree, in ascending order.</summary>
    public static int[] PrimitivePolynomials(int degree) =>
    [
        .. from middle in Enumerable.Range(0, 1 << (degree - 1))
           let polynomial = (1 << degree) | (middle << 1) | 1
           where States(polynomial, 1).Skip(1).TakeWhile(state => state != 1).Count() == (1 << degree) - 2
           select polynomial,
    ];

    public static string Octal(int polynomial) => Convert.ToString(polynomial, 8);

    /// <summary>One period of an m-sequence.</summary>
    /// <param name="polynomial">A primitive polynomial.</param>
    /// <param name="fill">The first chips, the earliest in bit 0.</param>
    public static byte[] Maximal(int polynomial, int fill = 1) =>
        [.. States(polynomial, fill).Take((1 << int.Log2(polynomial)) - 1).Select(state => (byte)(state & 1))];

    /// <summary>Each chip of one sequence XOR the chip of another that is a given number of places on.</summary>
    public static byte[] Product(byte[] first, byte[] second, int shift)
    {
        byte[] product = Cut(second, shift, second.Length);
        for (int i = 0; i < product.Length; i++)
            product[i] ^= first[i];
        return product;
    }

    /// <summary>Up to one period of a repeating sequence.</summary>
    public static byte[] Cut(byte[] sequence, int start, int length)
    {
        int beforeWrap = Math.Min(length, sequence.Length - start);
        return [.. sequence.AsSpan(start, beforeWrap), .. sequence.AsSpan(0, length - beforeWrap)];
    }

    private static IEnumerable<int> States(int polynomial, int state)
    {
        for (int top = int.Log2(polynomial) - 1; ;)
        {
            yield return state;
            state = (state >> 1) | ((BitOperations.PopCount((uint)(state & polynomial)) & 1) << top);
        }
    }
}
