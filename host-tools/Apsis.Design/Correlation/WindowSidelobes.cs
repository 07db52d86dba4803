using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apsis.Design.Correlation;

/// <summary>How like one another the parts of an overlay code are, which limits locking from one part.</summary>
internal static class WindowSidelobes
{
    /// <summary>The largest correlation of any window with the repeating code at a wrong position.</summary>
    /// <param name="window">In chips, at most the code's length.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Peak(byte[] chips, int window)
    {
        int length = chips.Length, width = Vector<short>.Count, peak = 0;
        short[] signs = new short[(3 * length) + width];
        for (int i = 0; i < signs.Length; i++)
            signs[i] = (short)(1 - (2 * chips[i % length]));

        // Each lane slides the window along at its own lag. Lags past the half repeat the earlier ones.
        for (int lag = 1; lag <= length / 2; lag += width)
        {
            Vector<short> sum = default, highest = default;
            for (int i = 0; i < window; i++)
                sum += new Vector<short>(signs, i + lag) * signs[i];
            for (int i = 0; i < length; i++)
            {
                highest = Vector.Max(highest, Vector.Abs(sum));
                sum += new Vector<short>(signs, i + window + lag) * signs[i + window];
                sum -= new Vector<short>(signs, i + lag) * signs[i];
            }

            for (int lane = 0; lane < width && lag + lane <= length / 2; lane++)
                peak = Math.Max(peak, highest[lane]);
        }

        return peak;
    }
}
