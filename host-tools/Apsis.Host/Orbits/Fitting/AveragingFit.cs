using Apsis.Host.Time;
using MathNet.Numerics.Statistics;

namespace Apsis.Host.Orbits.Fitting;

/// <summary>The standard error of each fitted element, in that element's own unit.</summary>
internal sealed record Precisions(
    double Eccentricity, double Inclination, double NodeRate, double RootSemiMajorAxis, double Node, double Perigee,
    double MeanAnomaly, double ClockOffset, double ClockDrift);

/// <summary>
/// An almanac as the mean of the osculating elements (Kurt and Şentürk, "GPS Almanaklarının Elde Edilmesi", 2014).
/// </summary>
/// <remarks>Perigee and node wander as e or i nears zero, and their means with them.</remarks>
internal static class AveragingFit
{
    /// <returns>Null if too few points have a velocity.</returns>
    public static (KeplerOrbit Orbit, Precisions Precisions)? Fit(Track track, Instant epoch)
    {
        var samples = new List<(double Elapsed, KeplerOrbit Orbit)>();
        foreach ((int index, TrackPoint point) in track.Points.Index())
        {
            if (track.InertialVelocity(index, epoch) is { } velocity)
            {
                samples.Add(
                    (point.Time - epoch, Osculating.From(track.Id, point.InertialPosition(epoch), velocity, epoch)));
            }
        }

        if (samples.Count < Track.MinRun)
            return null;

        (double semiMajorAxis, double axisError) = Mean(samples.Select(sample => sample.Orbit.SemiMajorAxis));
        KeplerOrbit sized = samples[0].Orbit with { RootSemiMajorAxis = Math.Sqrt(semiMajorAxis) };

        var eccentricity = Mean(samples.Select(sample => sample.Orbit.Eccentricity));
        var inclination = Mean(samples.Select(sample => sample.Orbit.Inclination));
        double[] perigees = Unwrap(samples.Select(sample => sample.Orbit.Perigee));
        double[] nodes = Unwrap(samples.Select(sample => sample.Orbit.Node));

        // Each anomaly is carried back to the epoch. It is unwrapped through its sum with the other two angles,
        // which is steady, so that a turn added to one of them is always taken from it.
        double[] longitudes = Unwrap(samples.Select(sample =>
            sample.Orbit.Node + sample.Orbit.Perigee + sample.Orbit.MeanAnomaly - sized.MeanMotion * sample.Elapsed));
        var anomaly = Mean(longitudes.Select((longitude, i) => longitude - perigees[i] - nodes[i]));
        var perigee = Mean(perigees);
        StraightLine node = StraightLine.Through([.. samples.Select(sample => sample.Elapsed).Zip(nodes)]);
        StraightLine clock = track.FitClock(epoch) ?? default;

        KeplerOrbit orbit = sized with
        {
            Eccentricity = eccentricity.Value,
            Inclination = inclination.Value,
            Node = Units.Wrap(node.Value),
            NodeRate = node.Slope,
            Perigee = Units.Wrap(perigee.Value),
            MeanAnomaly = Units.Wrap(anomaly.Value),
            ClockOffset = clock.Value,
            ClockDrift = clock.Slope,
        };
        return (orbit, new Precisions(
            eccentricity.Error, inclination.Error, node.SlopeError, axisError / (2 * orbit.RootSemiMajorAxis),
            node.ValueError, perigee.Error, anomaly.Error, clock.ValueError, clock.SlopeError));
    }

    private static (double Value, double Error) Mean(IEnumerable<double> values)
    {
        var statistics = new RunningStatistics(values);
        return (statistics.Mean, statistics.StandardDeviation / Math.Sqrt(statistics.Count));
    }

    private static double[] Unwrap(IEnumerable<double> angles)
    {
        double[] unwrapped = [.. angles];
        for (int i = 1; i < unwrapped.Length; i++)
            unwrapped[i] = unwrapped[i - 1] + Units.Wrap(unwrapped[i] - unwrapped[i - 1]);
        return unwrapped;
    }
}
