using Apsis.Host.Output;
using Apsis.Host.Signals;
using ScottPlot;

namespace Apsis.Design.Detection;

/// <summary>Draws the probability of detection against C/N0, a curve for each method.</summary>
internal static class DetectionPlot
{
    public static void Save(
        string path, IReadOnlyList<DetectionPoint> points, Signal signal, int periods, double falseAlarm)
    {
        string[] labels =
            ["one period", $"{periods} periods, powers added", $"{periods} periods with the secondary code"];
        using var plot = new Plot();
        foreach ((int method, string label) in labels.Index())
        {
            Coordinates[] curve = [.. points.Select(point => new Coordinates(point.Cn0!.Value, point.Rates[method]))];
            plot.Add.Scatter(curve).LegendText = label;
        }
        plot.Title(FormattableString.Invariant(
            $"{signal.Name}: false alarms at most {falseAlarm}, {points[0].Trials} trials a point"));
        plot.XLabel("C/N0 (dB-Hz)");
        plot.YLabel("probability of detection");
        plot.ShowLegend(Edge.Bottom);
        PlotFile.Save(plot, path, 800, 450);
    }
}
