using Apsis.Host.Time;
using Apsis.Host.Vectors;
using Apsis.Orbits;

namespace Apsis.Host.Orbits.Checks;

/// <summary>Every kind of Kepler orbit, from its epoch to a year away, and across the ends of weeks.</summary>
internal sealed class KeplerSuite() : Suite<OrbitCase<KeplerOrbit>>("almanac")
{
    private static readonly (string Name, Constellation System, double Root, double Inclination, double MaxE)[] Kinds =
    [
        ("GPS", Constellation.Gps, 5153.6, 55, 0.025),
        ("Galileo", Constellation.Galileo, 5440.6, 56, 0.001),
        ("eccentric Galileo", Constellation.Galileo, 5289.4, 50, 0.17),
        ("BeiDou", Constellation.BeiDou, 5282.6, 55, 0.003),
        ("geostationary BeiDou", Constellation.BeiDou, 6493.4, 0, 0.001),
        ("QZSS", Constellation.Qzss, 6493.4, 41, 0.09),
        ("very eccentric", Constellation.Gps, 5153.6, 63, 0.499),
        ("low", Constellation.Gps, 2750, 98, 0.01),
    ];

    protected override IEnumerable<VectorCase> Generate(SeededRandom random)
    {
        foreach ((string name, Constellation system, double root, double inclination, double maxE) in Kinds)
        {
            foreach (int days in (int[])[0, 4, 30, 366])
            {
                KeplerOrbit orbit = RandomOrbits.Kepler(random, system, root, inclination, maxE);
                yield return OrbitCase.Of(
                    $"{name}, within {days} days", orbit, RandomOrbits.Near(random, orbit, days),
                    RandomOrbits.Site(random));
            }
        }

        // The 10-bit week wraps into 2048, and a signed 32-bit count of seconds in week 3550.
        foreach (int week in (int[])[2047, 3550])
        {
            KeplerOrbit orbit = RandomOrbits.Gps(random) with { Week = week, TimeOfWeek = 405504 };
            yield return OrbitCase.Of($"into week {week + 1}", orbit, Instant.FromWeek(week + 1, 0.5));
        }

        foreach (int latitude in (int[])[-90, 90])
        {
            KeplerOrbit orbit = RandomOrbits.Gps(random);
            yield return OrbitCase.Of($"from latitude {latitude}", orbit, orbit.Epoch, new Site(latitude, 180, 0));
        }

        for (int i = 1; i <= 6; i++)
        {
            KeplerOrbit orbit = GpsPageWriter.Round(RandomOrbits.Gps(random));
            var paged = OrbitCase.Of($"broadcast page {i}", orbit, RandomOrbits.Near(random, orbit, 30));
            yield return paged with { Page = GpsPageWriter.Write(orbit) };
        }
    }
}
