using Apsis.Host.Input;
using Apsis.Host.Orbits;
using Apsis.Orbits;

namespace Apsis.Host.Pages;

/// <summary>A GPS almanac as one long message: the page that gives the week, then a page for each satellite.</summary>
internal static class AlmanacCarousel
{
    /// <summary>As many as Galileo's I/NAV takes for its almanac, for which page coding was proposed.</summary>
    public const int Pages = 48;

    private const int LnavPages = 33;
    private const byte WeekPageHeader = (1 << 6) | 51; // Data ID 1, SV ID 51.

    // Rounding the inclination to a page's step moves a satellite by up to 80 m.
    private const double MetresOfRounding = 1000;

    /// <summary>The message, padded with zeros to whole pages, with every almanac at the latest epoch.</summary>
    /// <param name="orbits">Of GPS satellites, one each.</param>
    /// <param name="pages">How many pages it will be cut into.</param>
    public static byte[] Message(IReadOnlyList<KeplerOrbit> orbits, int pages)
    {
        (int week, int epoch) = KeplerOrbit.GpsEpochAt(orbits.MaxBy(orbit => orbit.Epoch.Ticks)!.Epoch);
        byte[] message = new byte[((LnavPages * GpsAlmanacPage.Length) + pages - 1) / pages * pages];
        (message[0], message[1], message[2]) = (WeekPageHeader, (byte)(epoch / KeplerOrbit.GpsEpochStep), (byte)week);
        foreach ((int i, KeplerOrbit orbit) in orbits.Index())
            Page(orbit.MovedTo(week, epoch)).CopyTo(message, (i + 1) * GpsAlmanacPage.Length);
        return message;
    }

    private static byte[] Page(KeplerOrbit orbit)
    {
        byte[] page = GpsPageWriter.Write(orbit);
        var almanac = new KeplerAlmanac { Week = orbit.Week };
        return GpsAlmanacPage.TryRead(page, 0, almanac) && Agrees(KeplerOrbit.FromFixed(almanac))
            ? page
            : throw new InputException($"{orbit.Id} does not fit the fields of a GPS almanac page");

        bool Agrees(KeplerOrbit sent) => sent.Id == orbit.Id
            && Math.Abs(sent.Inclination - orbit.Inclination) < 1e-5
            && (Place(sent) - Place(orbit)).Length < MetresOfRounding;

        static Xyz Place(KeplerOrbit orbit) => orbit.ReferenceStateAt(orbit.Epoch).Position;
    }
}
