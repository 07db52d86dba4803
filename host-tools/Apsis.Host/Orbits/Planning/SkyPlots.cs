using System.Globalization;
using Apsis.Host.Output;
using Apsis.Host.Time;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Apsis.Host.Orbits.Planning;

/// <summary>Pictures of a survey. Each system has a colour, and unhealthy satellites are grey.</summary>
internal static class SkyPlots
{
    private const double HighestDilution = 20;
    private const int PixelsPerSatellite = 17;
    private const double LabelWidth = 9, LabelHeight = 4; // In the sky plot's degrees.

    // Okabe and Ito's colours, which stay apart for colour-blind readers; in the order of Constellation.
    private static readonly Color[] Palette =
        Color.FromHex(["0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9"]);
    private static readonly int[] TickMinutes = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 5760];

    /// <summary>Where the satellites are at the start, and the paths they follow through the span.</summary>
    public static void SaveSky(SkySurvey survey, TimeScale scale, string path)
    {
        using Plot plot = Titled("Sky", survey, scale);
        DrawCompass(plot, survey.Mask);
        DrawTracks(plot, survey);
        plot.Legend.ManualItems.AddRange(survey.Samples[0].Views
            .OrderBy(view => !view.Healthy)
            .Select(view => new LegendItem
            {
                LabelText = view.Healthy ? SatelliteId.NameOf(view.Id.Constellation) : "Unhealthy",
                FillColor = ColourOf(view.Id, view.Healthy),
            })
            .DistinctBy(item => item.LabelText));
        plot.ShowLegend(Alignment.LowerRight);
        plot.HideAxesAndGrid();
        plot.Axes.Title.IsVisible = true;
        plot.Axes.SetLimits(-104, 104, -104, 104);
        plot.Axes.SquareUnits();
        PlotFile.Save(plot, path, 760, 800);
    }

    /// <summary>A bar for each pass.</summary>
    public static void SaveVisibility(SkySurvey survey, IReadOnlyList<Pass> passes, TimeScale scale, string path)
    {
        using Plot plot = Titled("Visibility", survey, scale);
        SatelliteId[] satellites = [.. passes.Select(pass => pass.Id).Distinct().Order()];
        foreach (Pass pass in passes)
        {
            double start = (pass.Rise?.Time ?? survey.Start) - survey.Start;
            double row = -Array.IndexOf(satellites, pass.Id);
            var bar = plot.Add.Rectangle(start, start + pass.Duration, row - 0.35, row + 0.35);
            (bar.FillColor, bar.LineWidth) = (ColourOf(pass.Id, pass.Healthy), 0);
        }

        plot.Axes.Left.SetTicks(
            [.. satellites.Select((_, index) => (double)-index)], [.. satellites.Select(id => id.ToString())]);
        plot.Axes.SetLimitsY(-Math.Max(satellites.Length, 1), 1);
        LabelTime(plot, survey, scale);
        PlotFile.Save(plot, path, 1000, Math.Max(300, 130 + PixelsPerSatellite * satellites.Length));
    }

    /// <summary>
    /// The dilutions of precision, over the count of usable satellites. A line breaks where there is no fix.
    /// </summary>
    public static void SaveDilution(SkySurvey survey, TimeScale scale, string path)
    {
        using Plot plot = Titled("Dilution of precision", survey, scale);
        double[] times = [.. survey.Samples.Select(sample => sample.Time - survey.Start)];
        double[] counts = [.. survey.Samples.Select(sample => (double)sample.Usable(survey.Mask).Count())];
        var count = plot.Add.ScatterLine(times, counts, Colors.Silver);
        (count.ConnectStyle, count.LegendText, count.Axes.YAxis) =
            (ConnectStyle.StepHorizontal, "Satellites", plot.Axes.Right);

        Dilution?[] dilutions = [.. survey.Samples.Select(sample => sample.Dilution(survey.Mask))];
        (string Name, Func<Dilution, double> Of)[] kinds =
        [
            ("GDOP", d => d.Geometric), ("PDOP", d => d.Position),
            ("VDOP", d => d.Vertical), ("HDOP", d => d.Horizontal),
        ];
        foreach ((int index, (string name, Func<Dilution, double> of)) in kinds.Index())
        {
            double[] values = [.. dilutions.Select(dilution => dilution is null ? double.NaN : of(dilution))];
            var line = plot.Add.ScatterLine(times, values, Palette[index]);
            (line.LegendText, line.LineWidth) = (name, 1.5f);
        }

        double highest = dilutions.Max(dilution => dilution?.Geometric) ?? HighestDilution;
        plot.Axes.SetLimitsY(0, Math.Min(1.1 * highest, HighestDilution), plot.Axes.Left);
        plot.Axes.SetLimitsY(0, counts.Max() + 1, plot.Axes.Right);
        plot.Axes.Right.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true };
        (plot.Axes.Left.Label.Text, plot.Axes.Right.Label.Text) = ("DOP", "Healthy satellites above the mask");
        plot.ShowLegend(Alignment.LowerCenter, Orientation.Horizontal);
        LabelTime(plot, survey, scale);
        PlotFile.Save(plot, path, 1000, 560);
    }

    private static Plot Titled(string what, SkySurvey survey, TimeScale scale)
    {
        var plot = new Plot();
        string span = survey.End == survey.Start ? "" : $" to {survey.End.ToClock(scale):yyyy-MM-dd HH':'mm}";
        plot.Title(string.Create(
            CultureInfo.InvariantCulture,
            $"{what} at {survey.Site.Latitude:0.###}°, {survey.Site.Longitude:0.###}°, mask {survey.Mask}°\n"
            + $"{survey.Start.ToClock(scale):yyyy-MM-dd HH:mm}{span} {ScaleName(scale)}"));
        return plot;
    }

    private static void DrawCompass(Plot plot, double mask)
    {
        foreach (double elevation in new[] { 0, 30, 60, Math.Max(mask, 0) }.Distinct())
        {
            Coordinates[] ring = [.. Enumerable.Range(0, 181).Select(step => Project(2 * step, elevation))];
            var line = plot.Add.ScatterLine(ring, elevation == 0 ? Colors.Black : Colors.Silver);
            line.LinePattern = elevation == mask && mask > 0 ? LinePattern.Dashed : LinePattern.Solid;
            if (elevation is 30 or 60)
                Label(plot, $"{elevation}°", Project(0, elevation), Colors.Gray, Alignment.LowerLeft);
        }

        for (int azimuth = 0; azimuth < 360; azimuth += 30)
        {
            plot.Add.Line(default, Project(azimuth, 0)).Color = Colors.Gainsboro;
            string name = azimuth % 90 == 0 ? "NESW".Substring(azimuth / 90, 1) : $"{azimuth}°";
            Label(plot, name, Project(azimuth, -8), Colors.Black, Alignment.MiddleCenter);
        }
    }

    // A satellite that rises later has a hollow marker, and its name goes on the first part of its arc with room.
    private static void DrawTracks(Plot plot, SkySurvey survey)
    {
        var arcs =
            from track in survey.Tracks()
            from arc in Arcs(track.Select(sample => sample.View.Look), survey.Mask)
            let first = track[0].View
            let risesLater = arc[0] != Project(first.Look.Azimuth, first.Look.Elevation)
            orderby risesLater
            select (first.Id, ColourOf(first.Id, first.Healthy), arc, risesLater);

        List<Coordinates> labels = [];
        bool HasRoom(Coordinates at) =>
            labels.All(label => Math.Abs(label.X - at.X) > LabelWidth || Math.Abs(label.Y - at.Y) > LabelHeight);

        foreach ((SatelliteId id, Color colour, Coordinates[] arc, bool risesLater) in arcs)
        {
            plot.Add.ScatterLine(arc, colour.WithAlpha(0.45)).LineWidth = 1.5f;
            plot.Add.Marker(arc[0], risesLater ? MarkerShape.OpenCircle : MarkerShape.FilledCircle, 9, colour);

            Coordinates above = new(arc[0].X, arc[0].Y + LabelHeight);
            Coordinates[] around =
            [
                above, new(arc[0].X, arc[0].Y - LabelHeight),
                new(arc[0].X + LabelWidth * 0.7, arc[0].Y), new(arc[0].X - LabelWidth * 0.7, arc[0].Y),
            ];
            labels.Add(around.Concat(risesLater ? arc : []).FirstOrDefault(HasRoom, above));
            Label(plot, id.ToString(), labels[^1], colour, Alignment.MiddleCenter);
        }
    }

    private static IEnumerable<Coordinates[]> Arcs(IEnumerable<Look> looks, double mask)
    {
        List<Coordinates> arc = [];
        foreach (Look look in looks.Append(new Look(0, double.NegativeInfinity, 0, 0)))
        {
            if (look.Elevation >= Math.Max(mask, 0))
            {
                arc.Add(Project(look.Azimuth, look.Elevation));
            }
            else if (arc.Count > 0)
            {
                yield return [.. arc];
                arc.Clear();
            }
        }
    }

    // The axis counts seconds from the start; ticks fall on round times of the scale's own clock.
    private static void LabelTime(Plot plot, SkySurvey survey, TimeScale scale)
    {
        double span = survey.End - survey.Start;
        int minutes = TickMinutes.FirstOrDefault(step => span / 60 / step <= 12, TickMinutes[^1]);
        var ticks = new NumericManual();
        DateTime end = survey.End.ToClock(scale);
        for (DateTime clock = survey.Start.ToClock(scale).Date; clock <= end; clock = clock.AddMinutes(minutes))
        {
            string label = clock.ToString(clock.TimeOfDay == default ? "MMM d" : "HH:mm", CultureInfo.InvariantCulture);
            ticks.AddMajor(Instant.FromClock(clock, scale) - survey.Start, label);
        }

        plot.Axes.Bottom.TickGenerator = ticks;
        plot.Axes.Right.MinimumSize = 30;
        plot.Axes.SetLimitsX(0, span);
        plot.XLabel(ScaleName(scale));
    }

    private static void Label(Plot plot, string text, Coordinates at, Color colour, Alignment alignment)
    {
        var label = plot.Add.Text(text, at);
        (label.LabelFontColor, label.LabelFontSize, label.LabelAlignment) = (colour, 13, alignment);
    }

    private static Coordinates Project(double azimuth, double elevation) =>
        new((90 - elevation) * Math.Sin(azimuth * Units.Degree), (90 - elevation) * Math.Cos(azimuth * Units.Degree));

    private static Color ColourOf(SatelliteId id, bool healthy) =>
        healthy ? Palette[(int)id.Constellation] : Colors.DarkGray;

    private static string ScaleName(TimeScale scale) => scale switch
    {
        TimeScale.Utc => "UTC",
        TimeScale.Gps or TimeScale.Glonass => $"{scale.ToString().ToUpperInvariant()} time",
        _ => $"{scale} time",
    };
}
