using Apsis.Host.Output;
using Apsis.Host.Time;
using ScottPlot;
using static Apsis.Host.Orbits.Planning.SurveyStyle;

namespace Apsis.Host.Orbits.Planning;

/// <summary>A picture of the sky, with the zenith in the middle.</summary>
internal static class SkyPlot
{
    private const double LabelWidth = 9, LabelHeight = 4; // In the sky plot's degrees.

    /// <summary>Where the satellites are at the start, and the paths they follow through the span.</summary>
    public static void Save(SkySurvey survey, TimeScale scale, string path)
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

    private static void Label(Plot plot, string text, Coordinates at, Color colour, Alignment alignment)
    {
        var label = plot.Add.Text(text, at);
        (label.LabelFontColor, label.LabelFontSize, label.LabelAlignment) = (colour, 13, alignment);
    }

    private static Coordinates Project(double azimuth, double elevation) =>
        new((90 - elevation) * Math.Sin(azimuth * Units.Degree), (90 - elevation) * Math.Cos(azimuth * Units.Degree));
}
