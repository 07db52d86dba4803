using Apsis.Host.Time;
using Apsis.Orbits;

namespace Apsis.Host.Orbits.Checks;

/// <summary>Random almanacs, times and places for vectors, benchmarks and tests.</summary>
internal static class RandomOrbits
{
    /// <summary>An orbit like those of GPS, whose eccentricities reach 0.025.</summary>
    public static KeplerOrbit Gps(SeededRandom random) => Kepler(random, Constellation.Gps, 5153.6, 55, 0.025);

    public static KeplerOrbit Kepler(
        SeededRandom random, Constellation system, double root, double inclination, double maxEccentricity) => new()
        {
            Id = new SatelliteId(system, random.Next(1, system == Constellation.Qzss ? 7 : 33)),
            Health = random.Next(4) == 0 ? random.Next(256) : 0,
            Model = KeplerOrbit.ModelOf(system),
            Week = random.Next(1000, 4200),
            TimeOfWeek = random.Next(148) * KeplerOrbit.GpsEpochStep,
            RootSemiMajorAxis = root + random.NextDouble(-0.5, 0.5),
            Eccentricity = random.NextDouble(0, maxEccentricity),
            Inclination = (inclination + random.NextDouble(-2, 2)) * Units.Degree,
            Node = Angle(random),
            NodeRate = random.NextDouble(-9e-9, 2e-9),
            Perigee = Angle(random),
            MeanAnomaly = Angle(random),
            ClockOffset = random.NextDouble(-9e-4, 9e-4),
            ClockDrift = random.NextDouble(-1e-10, 1e-10),
        };

    public static GlonassOrbit Glonass(SeededRandom random) => new()
    {
        Id = new SatelliteId(Constellation.Glonass, random.Next(1, 25)),
        Channel = random.Next(-7, 7),
        Crossing = Instant.FromWeek(random.Next(1000, 4200), random.NextDouble(0, GpsTime.SecondsPerWeek)),
        Longitude = Angle(random),
        Inclination = random.NextDouble(63, 67) * Units.Degree,
        Perigee = Angle(random),
        Eccentricity = random.NextDouble(0, 0.005),
        Period = random.NextDouble(40540, 40548),
        PeriodRate = random.NextDouble(-0.003, 0.003),
        ClockOffset = random.NextDouble(-9e-4, 9e-4),
    };

    public static Instant Near(SeededRandom random, Orbit orbit, double days) =>
        orbit.Epoch + random.NextDouble(-days, days) * Instant.SecondsPerDay;

    public static Site Site(SeededRandom random) => new(
        Math.Asin(random.NextDouble(-1, 1)) / Units.Degree, random.NextDouble(-180, 180),
        random.NextDouble(-400, 9000));

    private static double Angle(SeededRandom random) => random.NextDouble(-Math.PI, Math.PI);
}
