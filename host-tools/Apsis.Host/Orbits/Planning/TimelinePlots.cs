using System.Globalization;
using Apsis.Host.Output;
using Apsis.Host.Time;
using ScottPlot;
using ScottPlot.TickGenerators;
using static Apsis.Host.Orbits.Planning.SurveyStyle;

namespace Apsis.Host.Orbits.Planning;

/// <summary>Pictures of a survey against time.</summary>
internal static class TimelinePlots
{
    private const double HighestDilution = 20;
    private const int PixelsPerSatellite = 17;

    private static readonly int[] TickMinutes = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 5760];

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
            var line = plot.Add.ScatterLine(times, values, Colours[index]);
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
}
