using Apsis.Host.Devices;
using Apsis.Host.Time;
using Apsis.Host.Vectors;
using Apsis.Orbits;

namespace Apsis.Host.Orbits.Checks;

/// <summary>An almanac, a time and perhaps a site, with the state and view that double precision gives.</summary>
/// <param name="Page">If given, the almanac goes to the board as this broadcast page.</param>
internal sealed record OrbitCase<TOrbit>(
    string Name, TOrbit Orbit, Instant Time, SatelliteState State, OrbitCase<TOrbit>.View? Sky = null,
    byte[]? Page = null) : VectorCase(Name)
    where TOrbit : Orbit
{
    private const double Metres = 1;
    private const double MetresPerSecond = 0.01;
    private const double Seconds = 1e-9;
    private const double Degrees = 1e-5;
    private const double Hertz = 0.05;

    public override IEnumerable<Request> Requests() =>
    [
        AlmanacRequests.Configure(1),
        AlmanacRequests.Clear(), // A benchmark keeps the job from one case to the next.
        Page is null ? AlmanacRequests.Put(Orbit) : AlmanacRequests.PutGpsPage(Orbit.Epoch.Week, Page),
        AlmanacRequests.Orbit(Time),
        .. Sky is null ? [] : new[] { AlmanacRequests.Sky(Sky.Site, Time, AlmanacRequests.NoMask) },
    ];

    public override string? Mismatch(IReadOnlyList<Answer> answers) =>
        Differs("storing", StoreResult.Stored, AlmanacRequests.ReadPut(answers[2]))
        ?? (AlmanacRequests.ReadOrbits(answers[3]) is [var orbit] ? Mismatch(orbit) : "expected one orbit")
        ?? (Sky is null ? null
            : AlmanacRequests.ReadSky(answers[4]) is [var view] ? Mismatch(Sky, view) : "expected one view");

    // Directions are compared whole, since azimuth means little near the zenith.
    private static string? Mismatch(View expected, SkyView actual) =>
        Differs("direction error", 0, (expected.Look.Direction - actual.Look.Direction).Length / Units.Degree, Degrees)
        ?? Differs("range", expected.Look.Range, actual.Look.Range, Metres)
        ?? Differs("range rate", expected.Look.RangeRate, actual.Look.RangeRate, MetresPerSecond)
        ?? Differs("Doppler", expected.Doppler, actual.Doppler, Hertz);

    private string? Mismatch(OrbitView actual) =>
        Differs("satellite", Orbit.Id, actual.Id)
        ?? Differs("health", Orbit.Health, actual.Health)
        ?? Differs("position error", 0, (State.Position - actual.State.Position).Length, Metres)
        ?? Differs("velocity error", 0, (State.Velocity - actual.State.Velocity).Length, MetresPerSecond)
        ?? Differs("clock", State.Clock, actual.State.Clock, Seconds);

    internal sealed record View(Site Site, Look Look, double Doppler);
}

/// <summary>Makes cases from the reference models.</summary>
internal static class OrbitCase
{
    public static OrbitCase<TOrbit> Of<TOrbit>(string name, TOrbit orbit, Instant time, Site? site = null)
        where TOrbit : Orbit
    {
        SatelliteState state = orbit.ReferenceStateAt(time);
        if (site is null)
            return new(name, orbit, time, state);

        Look look = site.ReferenceLookAt(state);
        return new(name, orbit, time, state, new(site, look, look.Doppler(CarrierOf(orbit))));
    }

    private static double CarrierOf(Orbit orbit) => orbit.Id.Constellation switch
    {
        Constellation.Glonass => 1602e6 + 562.5e3 * ((orbit as GlonassOrbit)?.Channel ?? 0),
        Constellation.BeiDou => 1561.098e6,
        _ => 1575.42e6,
    };
}
