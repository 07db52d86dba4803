using Apsis.Host.Time;
using Apsis.Orbits;

namespace Apsis.Host.Orbits.Formats;

/// <summary>AGL, the GLONASS almanac of the Russian Information-Analytical Centre.</summary>
internal sealed class AglFormat() : AlmanacFormat("AGL")
{
    public override bool Recognises(AlmanacFile file) => file.HasShape(10, 6);

    public override IEnumerable<Orbit> Read(AlmanacFile file, AlmanacContext context)
    {
        var records = CentreRecords.Read(file, 10, "slot, channel, health, epoch and clock");
        foreach ((Fields head, Fields elements) in records)
        {
            DateTime day = head.Date(3, 4, head.Integer(5, "the year", Instant.FirstYear, Instant.LastYear));
            double second = head.Line.ParseNumber(head[6], "the time of the node crossing", 0, Instant.SecondsPerDay);
            var orbit = new GlonassOrbit
            {
                Id = new SatelliteId(Constellation.Glonass, head.Integer(0, "the slot", 1, 63)),
                Channel = head.Integer(1, "the frequency channel", -7, 13),
                Health = 1 - head.Integer(2, "the health flag", 0, 1), // Here 1 is the healthy value.
                Crossing = Instant.FromClock(day.AddSeconds(second), TimeScale.Glonass),
                ClockOffset = -head.Number(9, "the clock correction"),
                Longitude = elements.Semicircles(0, "the longitude of the node"),
                Inclination = GlonassOrbit.ReferenceInclination + elements.Semicircles(1, "the inclination offset"),
                Perigee = elements.Semicircles(2, "the argument of perigee"),
                Eccentricity = elements.Number(3, "the eccentricity"),
                Period = GlonassOrbit.ReferencePeriod + elements.Number(4, "the period offset"),
                PeriodRate = elements.Number(5, "the rate of the period"),
            };
            yield return Checked(orbit, elements.Line);
        }
    }
}
