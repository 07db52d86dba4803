using Apsis.Design.Correlation;

namespace Apsis.Tests.Families;

/// <summary>Correlation straight from its definition, to check the transforms against.</summary>
internal static class Direct
{
    public static int Sign(byte chip) => 1 - (2 * chip);

    /// <summary>The sum of a[n] b[n + lag] where both exist, for a lag of either sign.</summary>
    public static int Aperiodic(byte[] a, byte[] b, int lag)
    {
        int sum = 0;
        for (int n = Math.Max(0, -lag); n < Math.Min(a.Length, a.Length - lag); n++)
            sum += Sign(a[n]) * Sign(b[n + lag]);
        return sum;
    }

    public static int Even(byte[] a, byte[] b, int lag) => Aperiodic(a, b, lag) + Aperiodic(a, b, lag - a.Length);

    public static int Odd(byte[] a, byte[] b, int lag) => Aperiodic(a, b, lag) - Aperiodic(a, b, lag - a.Length);

    /// <summary>Every value of a pair; for a code with itself, all but the main lobe.</summary>
    public static IEnumerable<int> Values(byte[] a, byte[] b, CorrelationKind kind) =>
        from lag in kind == CorrelationKind.Aperiodic
            ? Enumerable.Range(1 - a.Length, (2 * a.Length) - 1)
            : Enumerable.Range(0, a.Length)
        where lag != 0 || a != b
        select kind switch
        {
            CorrelationKind.Even => Even(a, b, lag),
            CorrelationKind.Odd => Odd(a, b, lag),
            _ => Aperiodic(a, b, lag),
        };

    public static IEnumerable<(byte[] A, byte[] B)> Pairs(IReadOnlyList<byte[]> codes) =>
        codes.SelectMany((a, i) => codes.Skip(i + 1).Select(b => (a, b)));

    /// <summary>The optimiser's objective.</summary>
    public static double Objective(IReadOnlyList<byte[]> codes, int power) =>
        Pairs(codes).Concat(codes.Zip(codes))
            .SelectMany(pair => Values(pair.Item1, pair.Item2, CorrelationKind.Even))
            .Sum(value => Math.Pow(Math.Abs(value) / (double)codes[0].Length, power));
}
