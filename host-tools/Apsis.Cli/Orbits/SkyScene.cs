using Apsis.Cli.Demo;
using Apsis.Host.Orbits;
using Apsis.Host.Time;

namespace Apsis.Cli.Orbits;

internal sealed class SkyScene() : DemoScene(4, "Say where the satellites are")
{
    private const int Mask = 10;

    public override bool Play(DemoStage stage)
    {
        // The question comes after the 10-bit week has wrapped, and the almanac before.
        var site = new Site(52.22, 4.42, 10);
        IReadOnlyList<KeplerOrbit> orbits = SyntheticAlmanac.Gps(Instant.FromWeek(2047, 450_560));
        Instant time = TimeText.Parse("2019-04-08T12:00Z");
        Report report = stage.Report;
        report.Say($"In: a made-up almanac of {orbits.Count} GPS satellites from week 1023, just before a rollover.");
        report.Say(FormattableString.Invariant(
            $"Out: those above {Mask} degrees at {site.Latitude} N {site.Longitude} E on {time}, in week 0."));

        var board = AlmanacClient.Load(stage.Device, orbits);
        IReadOnlyList<SkyView> sky = board.Sky(site, time, Mask);
        long? skyCost = stage.Instructions();
        IReadOnlyList<OrbitView> states = board.Orbits(time);
        long? orbitCost = stage.Instructions();

        foreach (SkyView view in sky)
            report.Add(SkyRows.Of(view));
        SkyRows.Draw(report, sky);

        SatelliteState[] expected = [.. orbits.Select(orbit => orbit.ReferenceStateAt(time))];
        double worst = states.Zip(expected, (view, state) => (view.State.Position - state.Position).Length).Max();
        report.Say(FormattableString.Invariant(
            $"In integers alone, every position is within {worst:F2} m of double precision."));
        if (orbitCost is not null)
        {
            report.Say(FormattableString.Invariant(
                $"One satellite took {orbitCost:N0} instructions, and {skyCost:N0} with its direction and Doppler."));
        }

        IEnumerable<SatelliteId> visible = orbits
            .Where((_, index) => site.ReferenceLookAt(expected[index]).Elevation >= Mask).Select(orbit => orbit.Id);
        return worst < 1 && visible.SequenceEqual(sky.Select(view => view.Id));
    }
}
