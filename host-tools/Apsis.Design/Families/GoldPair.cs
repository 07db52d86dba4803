using System.Collections.Concurrent;
using Apsis.Design.Correlation;
using Apsis.Host;

namespace Apsis.Design.Families;

/// <summary>Two primitive polynomials of one degree, the lower first, and the codes that they generate.</summary>
internal readonly record struct GoldPair(int First, int Second)
{
    /// <summary>The pairs whose periodic cross-correlation takes only Gold's three values.</summary>
    /// <remarks>There are none when four divides the degree.</remarks>
    public static IEnumerable<GoldPair> Preferred(int degree)
    {
        int[] polynomials = Sequences.PrimitivePolynomials(degree);
        var bank = new CodeBank([.. polynomials.Select(polynomial => Sequences.Maximal(polynomial))]);
        short bound = (short)(1 + (1 << ((degree + 2) / 2)));
        short[] values = [-1, (short)-bound, (short)(bound - 2)];
        var pairs = new ConcurrentBag<GoldPair>();
        PairScan.Run(bank, Visit, Effort.Default);
        return pairs.OrderBy(pair => (pair.First, pair.Second));

        bool Visit(int first, int second, Lags lags)
        {
            if (!lags.Even().AsSpan().ContainsAnyExcept(values))
                pairs.Add(new GoldPair(polynomials[first], polynomials[second]));
            return true;
        }
    }

    /// <summary>Each polynomial with its mirror image. At even degrees these beat the preferred pairs.</summary>
    public static IEnumerable<GoldPair> Reciprocal(int degree) =>
        Sequences.PrimitivePolynomials(degree)
            .Select(polynomial => new GoldPair(polynomial, BitRows.Reciprocal(polynomial)))
            .Where(pair => pair.First < pair.Second);

    /// <summary>The two m-sequences, then the first XOR the second advanced by 0, 1, 2, ... chips.</summary>
    /// <param name="fill">The first chips of both m-sequences, the earliest in bit 0.</param>
    public byte[][] Codes(int fill = 1)
    {
        byte[] u = Sequences.Maximal(First, fill), v = Sequences.Maximal(Second, fill);
        return [u, v, .. Enumerable.Range(0, u.Length).Select(shift => Sequences.Product(u, v, shift))];
    }

    public override string ToString() => $"{Sequences.Octal(First)},{Sequences.Octal(Second)}";
}
