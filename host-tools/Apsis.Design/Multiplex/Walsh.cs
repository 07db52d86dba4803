using System.Numerics;

namespace Apsis.Design.Multiplex;

/// <summary>The Walsh-Hadamard transform, from the coefficients of products to the signal in each state.</summary>
internal static class Walsh
{
    /// <remarks>It is its own inverse but for a gain of the length.</remarks>
    public static Complex[] Transform(Complex[] input)
    {
        Complex[] output = [.. input];
        for (int bit = 1; bit < output.Length; bit *= 2)
        {
            for (int i = bit; i < output.Length; i = (i + 1) | bit)
                (output[i - bit], output[i]) = (output[i - bit] + output[i], output[i - bit] - output[i]);
        }

        return output;
    }
}
