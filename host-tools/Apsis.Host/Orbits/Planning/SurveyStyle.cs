using System.Globalization;
using Apsis.Host.Time;
using ScottPlot;

namespace Apsis.Host.Orbits.Planning;

/// <summary>What the pictures of a survey share. Each system has a colour, and unhealthy satellites are grey.</summary>
internal static class SurveyStyle
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers; in the order of Constellation.
    public static readonly Color[] Colours =
        Color.FromHex(["0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9"]);

    public static Plot Titled(string what, SkySurvey survey, TimeScale scale)
    {
        var plot = new Plot();
        string span = survey.End == survey.Start ? "" : $" to {survey.End.ToClock(scale):yyyy-MM-dd HH':'mm}";
        plot.Title(string.Create(
            CultureInfo.InvariantCulture,
            $"{what} at {survey.Site.Latitude:0.###}°, {survey.Site.Longitude:0.###}°, mask {survey.Mask}°\n"
            + $"{survey.Start.ToClock(scale):yyyy-MM-dd HH:mm}{span} {ScaleName(scale)}"));
        return plot;
    }

    public static Color ColourOf(SatelliteId id, bool healthy) =>
        healthy ? Colours[(int)id.Constellation] : Colors.DarkGray;

    public static string ScaleName(TimeScale scale) => scale switch
    {
        TimeScale.Utc => "UTC",
        TimeScale.Gps or TimeScale.Glonass => $"{scale.ToString().ToUpperInvariant()} time",
        _ => $"{scale} time",
    };
}
