using Apsis.Host.Time;
using MathNet.Numerics.LinearAlgebra;

namespace Apsis.Host.Orbits.Fitting;

/// <summary>The almanac whose positions are nearest to a track's, found by Gauss-Newton steps.</summary>
/// <remarks>
/// The unknowns are equinoctial elements (Broucke and Cefola, 1972) and the node rate. Unlike Kepler's they stay
/// apart for circular and equatorial orbits. All are scaled to be about an angle in radians.
/// </remarks>
internal static class LeastSquaresFit
{
    private const int Unknowns = 7;
    private const int MaxSteps = 12;
    private const double Nudge = 1e-8;
    private const double Settled = 1e-9;
    private const double FirstReach = 6 * 3600;

    // An arc of an hour or two says little of the node rate, so the J2 value counts as one more measurement:
    // 1e-9 rad/s away from it weighs as much as one position that is 100 m out.
    private const double NodeRateWeight = 100 / 1e-9;

    /// <returns>Null if the track is too sparse, or no Kepler orbit is near it.</returns>
    public static KeplerOrbit? Fit(Track track, Instant epoch)
    {
        if (track.Points.Count < Track.MinRun || FirstGuess(track, epoch) is not var (orbit, start))
            return null;

        // The mean motion is only roughly known at first, so the arc grows as the orbit improves.
        double reach = FirstReach;
        TrackPoint[] points;
        do
        {
            points = [.. track.Points.Where(point => Math.Abs(point.Time - start) <= reach)];
            if (Improve(orbit, points) is not { } improved)
                return null;
            orbit = improved;
            reach *= 8;
        }
        while (points.Length < track.Points.Count);

        StraightLine clock = track.FitClock(epoch) ?? default;
        return orbit.MovedTo(epoch.Week, (int)epoch.SecondsOfWeek) with
        {
            ClockOffset = clock.Value,
            ClockDrift = clock.Slope,
        };
    }

    // The guess is made at the usable point nearest the epoch, and keeps that point's time until the end.
    private static (KeplerOrbit Orbit, Instant Start)? FirstGuess(Track track, Instant epoch)
    {
        foreach ((int index, TrackPoint point) in track.Points.Index().OrderBy(p => Math.Abs(p.Item.Time - epoch)))
        {
            Instant start = Instant.FromWeek(point.Time.Week, Math.Round(point.Time.SecondsOfWeek));
            if (track.InertialVelocity(index, start) is not { } velocity)
                continue;

            KeplerOrbit orbit = Osculating.From(track.Id, point.InertialPosition(start), velocity, start);
            orbit = orbit with { NodeRate = Osculating.NodeRateFromJ2(orbit) };
            return orbit.FindFault() is null ? (orbit, start) : null;
        }

        return null;
    }

    private static KeplerOrbit? Improve(KeplerOrbit orbit, TrackPoint[] points)
    {
        double expectedRate = Osculating.NodeRateFromJ2(orbit);
        Vector<double> unknowns = Pack(orbit);
        for (int step = 0; step < MaxSteps; step++)
        {
            Vector<double> misses = Misses(Unpack(unknowns, orbit), points, expectedRate);
            Matrix<double> slopes = CreateMatrix.DenseOfColumnVectors(Enumerable.Range(0, Unknowns).Select(i =>
            {
                Vector<double> nudged = unknowns.Clone();
                nudged[i] += Nudge;
                return (Misses(Unpack(nudged, orbit), points, expectedRate) - misses) / Nudge;
            }));

            Vector<double> change = slopes.QR().Solve(misses);
            unknowns -= change;
            if (Unpack(unknowns, orbit).FindFault() is not null)
                return null;
            if (change.AbsoluteMaximum() < Settled)
                break;
        }

        return Unpack(unknowns, orbit);
    }

    private static Vector<double> Misses(KeplerOrbit orbit, TrackPoint[] points, double expectedRate)
    {
        double[] misses = new double[3 * points.Length + 1];
        for (int i = 0; i < points.Length; i++)
        {
            (misses[3 * i], misses[3 * i + 1], misses[3 * i + 2]) =
                orbit.ReferenceStateAt(points[i].Time).Position - points[i].Position;
        }

        misses[^1] = (orbit.NodeRate - expectedRate) * NodeRateWeight;
        return CreateVector.Dense(misses);
    }

    private static Vector<double> Pack(KeplerOrbit orbit)
    {
        double perigeeLongitude = orbit.Node + orbit.Perigee;
        double tilt = Math.Tan(orbit.Inclination / 2);
        return CreateVector.Dense(
        [
            Math.Log(orbit.RootSemiMajorAxis),
            orbit.Eccentricity * Math.Cos(perigeeLongitude),
            orbit.Eccentricity * Math.Sin(perigeeLongitude),
            tilt * Math.Cos(orbit.Node),
            tilt * Math.Sin(orbit.Node),
            perigeeLongitude + orbit.MeanAnomaly,
            orbit.NodeRate * Instant.SecondsPerDay,
        ]);
    }

    private static KeplerOrbit Unpack(Vector<double> unknowns, KeplerOrbit template)
    {
        double perigeeLongitude = Math.Atan2(unknowns[2], unknowns[1]);
        double node = Math.Atan2(unknowns[4], unknowns[3]);
        return template with
        {
            RootSemiMajorAxis = Math.Exp(unknowns[0]),
            Eccentricity = double.Hypot(unknowns[1], unknowns[2]),
            Inclination = 2 * Math.Atan(double.Hypot(unknowns[3], unknowns[4])),
            Node = node,
            Perigee = Units.Wrap(perigeeLongitude - node),
            MeanAnomaly = Units.Wrap(unknowns[5] - perigeeLongitude),
            NodeRate = unknowns[6] / Instant.SecondsPerDay,
        };
    }
}
