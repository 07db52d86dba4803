using System.Numerics;
using Apsis.Signals;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>Tells a satellite from the cross-correlation of a stronger one, or from a carrier.</summary>
/// <remarks>
/// Those leak into every code phase, by amounts that last from period to period, and the worst of a search's code
/// phases gets about 11 times the mean. A true peak stands alone: its own sidelobes are a thousand times smaller.
/// </remarks>
internal static class LeakTest
{
    private const double LeastPeakOverLeak = 14;

    /// <param name="peak">The prompts at the peak.</param>
    /// <param name="offPeak">Some tens of series at other code phases.</param>
    /// <param name="quantised">The first again, for the synchroniser.</param>
    public static bool IsLeak(Complex[] peak, Complex[][] offPeak, PromptSeries quantised, SecondaryCode secondary) =>
        LeaksPower(peak, offPeak) || (secondary.HasPhase && LeaksCoherently(peak, offPeak, quantised, secondary));

    // Noise gives every series the same mean power, to a known variance. Well over that variance is leakage.
    private static bool LeaksPower(Complex[] peak, Complex[][] offPeak)
    {
        static double MeanPower(Complex[] series) => series.Average(value => value.MagnitudeSquared());
        (double mean, double variance) = offPeak.Select(MeanPower).MeanVariance();
        double leak = Math.Sqrt(Math.Max(0, variance - 2.5 * mean * mean / peak.Length));
        return MeanPower(peak) - mean < LeastPeakOverLeak * leak;
    }

    // A leak too weak for that still adds up over the secondary code, off the peak as on it. Noise does not.
    private static bool LeaksCoherently(
        Complex[] peak, Complex[][] offPeak, PromptSeries quantised, SecondaryCode secondary)
    {
        byte[] chips = secondary.Chips;
        var synchroniser = new SecondaryCodeSynchroniser(
            chips, new SyncSettings { Capacity = peak.Length, CarriesData = secondary.CarriesData });
        synchroniser.Search(quantised.I, quantised.Q, peak.Length, int.MaxValue);

        double CrossProducts(Complex[] series)
        {
            double products = 0;
            Complex sum = 0;
            for (int n = 0; n < series.Length; n++)
            {
                int chip = (n + synchroniser.Phase) % chips.Length;
                if (chip == 0)
                    sum = 0;
                Complex value = chips[chip] == 0 ? series[n] : -series[n];
                products += (value * Complex.Conjugate(sum)).Real;
                sum += value;
            }
            return products;
        }

        // Without a leak both sides are noise, and a signal whose carrier wanders must not be lost to that.
        (double leak, double deviation) = offPeak.Select(CrossProducts).MeanStandardDeviation();
        return leak > 2 * deviation / Math.Sqrt(offPeak.Length) && CrossProducts(peak) < LeastPeakOverLeak * leak;
    }
}
