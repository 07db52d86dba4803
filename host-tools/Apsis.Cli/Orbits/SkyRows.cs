using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Planning;
using Apsis.Host.Time;

namespace Apsis.Cli.Orbits;

/// <summary>How the answers of <c>sky</c> are shown.</summary>
internal static class SkyRows
{
    public static Row Of(SkyView view) => new Row
    {
        { "sv", view.Id },
        { "healthy", view.Healthy },
        { "azimuth", view.Look.Azimuth, "F2" },
        { "elevation", view.Look.Elevation, "F2" },
        { "doppler", view.Doppler, "F1" },
        { "range", view.Look.Range, "F0" },
    }.WithJsonOnly("range_rate", view.Look.RangeRate).WithJsonOnly("carrier", view.Carrier);

    public static Row Of(SearchWindow window)
    {
        Row row = Of(window.Nominal);
        row.Add("doppler_min", window.Low, "F0");
        row.Add("doppler_max", window.High, "F0");
        row.Add("certain", window.Certain);
        return row;
    }

    public static Row Of(Pass pass, TimeScale scale) => new()
    {
        { "sv", pass.Id },
        { "healthy", pass.Healthy },
        { "rise", pass.Rise?.Time.ToString(scale) },
        { "rise_azimuth", pass.Rise?.Look.Azimuth, "F0" },
        { "peak", pass.Peak.Time.ToString(scale) },
        { "peak_azimuth", pass.Peak.Look.Azimuth, "F0" },
        { "peak_elevation", pass.Peak.Look.Elevation, "F1" },
        { "set", pass.Set?.Time.ToString(scale) },
        { "set_azimuth", pass.Set?.Look.Azimuth, "F0" },
        { "duration", pass.Duration, "F0" },
    };

    public static Row DilutionOf(SkySample sample, double mask, TimeScale scale)
    {
        Dilution? dilution = sample.Dilution(mask);
        return new Row
        {
            { "time", sample.Time.ToString(scale) },
            { "satellites", sample.Usable(mask).Count() },
            { "gdop", dilution?.Geometric, "F2" },
            { "pdop", dilution?.Position, "F2" },
            { "hdop", dilution?.Horizontal, "F2" },
            { "vdop", dilution?.Vertical, "F2" },
            { "tdop", dilution?.Time, "F2" },
        };
    }

    /// <summary>Draws the satellites for people; JSON output has no picture.</summary>
    public static void Draw(Report report, IEnumerable<SkyView> views)
    {
        report.Say();
        foreach (string line in TextSkyPlot.Draw(views))
            report.Say(line);
    }
}
