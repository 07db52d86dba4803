using System.Numerics;

namespace Apsis.Design.Families;

/// <summary>The little number theory that code lengths need.</summary>
internal static class Primes
{
    public static bool IsPrime(int number) => number > 1 && Factors(number).First() == number;

    /// <summary>The largest prime that is not above a number of at least 2.</summary>
    public static int AtMost(int number) => IsPrime(number) ? number : AtMost(number - 1);

    public static int AtLeast(int number) => IsPrime(number) ? number : AtLeast(number + 1);

    /// <summary>The generators of the multiplicative group of a prime field, smallest first.</summary>
    public static IEnumerable<int> PrimitiveRoots(int prime)
    {
        int[] factors = [.. Factors(prime - 1)];
        return Enumerable.Range(2, prime - 2)
            .Where(root => factors.All(factor => !BigInteger.ModPow(root, (prime - 1) / factor, prime).IsOne));
    }

    private static IEnumerable<int> Factors(int number)
    {
        for (int factor = 2; factor * factor <= number; factor++)
        {
            for (; number % factor == 0; number /= factor)
                yield return factor;
        }

        if (number > 1)
            yield return number;
    }
}
