using System.Numerics;
using MathNet.Numerics;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>Tells a satellite from the cross-correlation of stronger ones, or from a carrier.</summary>
/// <remarks>
/// Those leak into every code phase with the same course in time, and the search finds the code phase where the leak is
/// worst. So the test looks for the peak's own series in the series off the peak. A true peak is there only as its
/// sidelobes, a thousand times weaker. Neither the frequency nor the secondary code need be right.
/// </remarks>
internal static class LeakTest
{
    /// <summary>The series off the peak that measure a leak to a sixteenth of the noise.</summary>
    public const int OffPeakSeries = 256;

    // The worst of a million code phases has about 14 times the mean of one leak, and more where leaks and noise meet.
    // In off-air recordings leaks reached 45 times the mean, and satellites began at 94.
    private const double LeastPeakOverLeak = 60;

    /// <param name="noise">The mean power of a prompt off the peak.</param>
    public static bool IsLeak(Complex[] peak, Complex[][] offPeak, double noise)
    {
        double energy = peak.Sum(value => value.MagnitudeSquared()), signal = energy / noise - peak.Length;
        double Likeness(Complex[] series) => series
            .Zip(peak, (value, atPeak) => value * Complex.Conjugate(atPeak)).Aggregate(Complex.Add)
            .MagnitudeSquared() / (energy * noise);

        // Noise alone has a likeness of 1. Only the signal's share of the peak's series can add to that.
        double excess = offPeak.Average(Likeness) - 1;
        double leak = excess * (signal + peak.Length) / signal;
        return excess > 2 / Math.Sqrt(offPeak.Length) && signal < LeastPeakOverLeak * leak;
    }
}
