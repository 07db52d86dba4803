using Apsis.Host.Polar.Codes;
using MathNet.Numerics;

namespace Apsis.Host.Polar;

/// <summary>
/// What the best code of a given size can do on the BPSK AWGN channel, by the normal approximation of Polyanskiy,
/// Poor and Verdú (2010). It is an estimate, good to about 0.1 dB from 100 bits up, and not a strict bound.
/// </summary>
public static class NormalApproximation
{
    /// <summary>The frame error rate: Q((n C - k + log2(n) / 2) / sqrt(n V)).</summary>
    /// <param name="n">Bits sent.</param>
    /// <param name="k">Payload bits.</param>
    /// <param name="ebN0Db">Energy per payload bit over noise density, in decibels.</param>
    public static double FrameErrorRate(int n, int k, double ebN0Db)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(k);
        ArgumentOutOfRangeException.ThrowIfLessThan(n, k);

        // Capacity and dispersion are the mean and variance of 1 - log2(1 + exp(-LLR)), the LLR being N(m, 2 m).
        const double Step = 0.02;
        double mean = BitChannels.MeanRatio((double)k / n, ebN0Db);
        double loss = 0;
        double squaredLoss = 0;
        for (int i = -600; i <= 600; i++)
        {
            double z = i * Step;
            double ratio = mean + (z * Math.Sqrt(2 * mean));
            double bits = (Math.Max(-ratio, 0) + Math.Log(1 + Math.Exp(-Math.Abs(ratio)))) / Math.Log(2);
            double weight = Step * Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;
            loss += weight * bits;
            squaredLoss += weight * bits * bits;
        }

        double dispersion = Math.Max(squaredLoss - (loss * loss), double.Epsilon);
        return SpecialFunctions.Erfc(((n * (1 - loss)) - k + (Math.Log2(n) / 2)) / Math.Sqrt(2 * n * dispersion)) / 2;
    }
}
