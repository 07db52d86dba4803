using Apsis.Host.Vectors;

namespace Apsis.Host.Orbits.Checks;

/// <summary>GLONASS almanacs from their epoch to a year away.</summary>
internal sealed class GlonassSuite() : Suite<OrbitCase<GlonassOrbit>>("almanac-glonass")
{
    protected override IEnumerable<VectorCase> Generate(SeededRandom random) =>
        from days in (int[])[1, 7, 30, 366]
        from number in Enumerable.Range(1, 4)
        let orbit = RandomOrbits.Glonass(random)
        select OrbitCase.Of(
            $"within {days} days, {number}", orbit, RandomOrbits.Near(random, orbit, days), RandomOrbits.Site(random));
}
