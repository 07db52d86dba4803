using System.Numerics;

namespace Apsis.Host.Fec.Reference;

/// <summary>GF(2^m) from its definition, with no logarithms. Polynomials are arrays, lowest power first.</summary>
internal sealed class ReferenceField(int polynomial)
{
    public int Bits { get; } = BitOperations.Log2((uint)polynomial);

    public int Order => (1 << Bits) - 1;

    /// <summary>-1 for the zero polynomial.</summary>
    public static int Degree(int[] terms) => terms.AsSpan().LastIndexOfAnyExcept(0);

    public static int[] Add(int[] left, int[] right)
    {
        (int[] sum, int[] shorter) = left.Length < right.Length ? ([.. right], left) : ((int[])[.. left], right);
        for (int i = 0; i < shorter.Length; i++)
            sum[i] ^= shorter[i];
        return sum;
    }

    public int Multiply(int left, int right)
    {
        int product = 0;
        for (; right != 0; right >>= 1)
        {
            product ^= left * (right & 1);
            left = (left << 1) ^ (polynomial * (left >> (Bits - 1)));
        }

        return product;
    }

    /// <summary>A non-zero element to any power, negative ones too.</summary>
    public int Power(int element, int exponent)
    {
        int result = 1;
        for (exponent = ((exponent % Order) + Order) % Order; exponent != 0; exponent >>= 1)
        {
            if ((exponent & 1) != 0)
                result = Multiply(result, element);
            element = Multiply(element, element);
        }

        return result;
    }

    /// <summary>The sum of an element's conjugates: 0 or 1.</summary>
    public int Trace(int element)
    {
        int sum = 0;
        for (int i = 0; i < Bits; i++, element = Multiply(element, element))
            sum ^= element;
        return sum;
    }

    public int Evaluate(int[] terms, int point)
    {
        int sum = 0;
        for (int i = terms.Length - 1; i >= 0; i--)
            sum = Multiply(sum, point) ^ terms[i];
        return sum;
    }

    public int[] Multiply(int[] left, int[] right)
    {
        var product = new int[left.Length + right.Length];
        for (int i = 0; i < left.Length; i++)
        {
            for (int j = 0; j < right.Length; j++)
                product[i + j] ^= Multiply(left[i], right[j]);
        }

        return product[..(Degree(product) + 1)];
    }

    /// <summary>Long division. The remainder is as long as the dividend.</summary>
    public (int[] Quotient, int[] Remainder) Divide(int[] dividend, int[] divisor)
    {
        int degree = Degree(divisor);
        int inverse = Power(divisor[degree], -1);
        int[] remainder = [.. dividend];
        var quotient = new int[Math.Max(0, Degree(dividend) - degree + 1)];
        for (int shift = quotient.Length - 1; shift >= 0; shift--)
        {
            quotient[shift] = Multiply(remainder[shift + degree], inverse);
            for (int i = 0; i <= degree; i++)
                remainder[shift + i] ^= Multiply(divisor[i], quotient[shift]);
        }

        return (quotient, remainder);
    }

    /// <summary>The monic polynomial with these roots.</summary>
    public int[] FromRoots(IEnumerable<int> roots) =>
        roots.Aggregate((int[])[1], (product, root) => Multiply(product, [root, 1]));

    /// <summary>Appends the remainder by a generator to data; both are highest power first.</summary>
    public int[] AppendParity(int[] data, int[] generator)
    {
        int parity = Degree(generator);
        int[] remainder = Divide([.. new int[parity], .. data.Reverse()], generator).Remainder;
        return [.. data, .. remainder[..parity].Reverse()];
    }
}
