using Apsis.Host.Time;

namespace Apsis.Host.Orbits.Planning;

/// <summary>How wrong a receiver's time (s), place (m) and oscillator (parts per million) may be, either way.</summary>
internal sealed record Uncertainty(double Time, double Position, double Oscillator)
{
    public const double MaxTime = 3600;
    public const double MaxPosition = 1_000_000;
    public const double MaxOscillator = 100;
}

/// <summary>
/// The Doppler shifts in hertz to search for a satellite, and whether it is above the mask in any case.
/// </summary>
internal sealed record SearchWindow(SkyView Nominal, double Low, double High, bool Certain);

/// <summary>Tells a receiver that knows the time and place roughly where to look first.</summary>
internal static class WarmStart
{
    private const int Corners = 8;
    private const double TimeStep = 300;

    // Covers the almanac's own error, and the curve of Doppler between the times and places that are tried.
    private const double MarginHertz = 5;

    // Over a wide circle Doppler can peak inside it: by up to 1,000 Hz (1 - cos(distance / Earth radius)).
    private const double BulgeHertzPerSquareMetre = 1000 / (2 * 6.378e6 * 6.378e6);

    /// <summary>A window for every satellite that may be above the mask.</summary>
    public static IEnumerable<SearchWindow> Windows(
        AlmanacClient board, Site site, Instant time, double mask, Uncertainty uncertainty)
    {
        // The corners of an octagon that encloses the circle of doubt, at times across the interval of doubt.
        double reach = uncertainty.Position / Math.Cos(Math.PI / Corners);
        Site[] sites =
            [site, .. Enumerable.Range(0, reach > 0 ? Corners : 0).Select(i => site.Moved(reach, 360.0 * i / Corners))];
        int steps = (int)Math.Ceiling(uncertainty.Time / TimeStep);
        IReadOnlyList<SkyView>[] skies =
        [
            .. board.Skies(
                from step in Enumerable.Range(-steps, 2 * steps + 1)
                from place in sites
                select (place, time + uncertainty.Time * step / Math.Max(steps, 1))),
        ];

        foreach ((int index, SkyView nominal) in skies[steps * sites.Length].Index())
        {
            SkyView[] views = [.. skies.Select(all => all[index])];
            if (!views.Any(view => view.Look.Elevation >= mask))
                continue;

            double margin = MarginHertz + BulgeHertzPerSquareMetre * reach * reach
                + nominal.Carrier * uncertainty.Oscillator * 1e-6;
            yield return new SearchWindow(
                nominal, views.Min(view => view.Doppler) - margin, views.Max(view => view.Doppler) + margin,
                views.All(view => view.Look.Elevation >= mask));
        }
    }
}
