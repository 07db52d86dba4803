using Apsis.Host.Orbits.Fitting;
using Apsis.Host.Time;
using Apsis.Orbits;

namespace Apsis.Host.Orbits;

/// <summary>Made-up constellations with the real ones' sizes and planes, for the demo and for pictures.</summary>
internal static class SyntheticAlmanac
{
    /// <summary>30 satellites in six planes, at the GPS epoch just before a time.</summary>
    public static IReadOnlyList<KeplerOrbit> Gps(Instant time) =>
        Walker(Constellation.Gps, time, planes: 6, perPlane: 5, root: 5153.6, inclination: 55, eccentricity: 0.02);

    /// <summary>24 satellites in three planes.</summary>
    public static IReadOnlyList<KeplerOrbit> Galileo(Instant time) =>
        Walker(Constellation.Galileo, time, planes: 3, perPlane: 8, root: 5440.6, inclination: 56, eccentricity: 5e-4);

    // Evenly spaced planes and slots. Eccentricities rise to the one given, and perigees and clocks vary.
    private static KeplerOrbit[] Walker(
        Constellation system, Instant time, int planes, int perPlane, double root, double inclination,
        double eccentricity)
    {
        (int week, int timeOfWeek) = KeplerOrbit.GpsEpochAt(time);
        int count = planes * perPlane;
        return [.. Enumerable.Range(0, count).Select(index =>
        {
            (int plane, int slot) = Math.DivRem(index, perPlane);
            double perigee = Units.Wrap(2.4 * index);
            var orbit = new KeplerOrbit
            {
                Id = new SatelliteId(system, index + 1),
                Model = KeplerOrbit.ModelOf(system),
                Week = week,
                TimeOfWeek = timeOfWeek,
                RootSemiMajorAxis = root,
                Eccentricity = eccentricity * (index + 1) / count,
                Inclination = inclination * Units.Degree,
                Node = Units.Wrap(Math.Tau * plane / planes + (int)system),
                Perigee = perigee,
                MeanAnomaly = Units.Wrap(Math.Tau * (slot * planes + plane) / count - perigee),
                ClockOffset = 4e-4 * Math.Sin(index),
                ClockDrift = 1e-11 * Math.Cos(index),
            };
            return orbit with { NodeRate = Osculating.NodeRateFromJ2(orbit) };
        })];
    }
}
