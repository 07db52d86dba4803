using System.Numerics;
using Apsis.Host.Output;
using ScottPlot;

namespace Apsis.Design.Multiplex;

/// <summary>Draws the points of a multiplex against its envelope, over the plain sum of the components.</summary>
internal static class ConstellationPlot
{
    public static void Save(MultiplexSolution solution, string title, string path)
    {
        using var plot = new Plot();
        double scale = Math.Sqrt(solution.Efficiency);
        plot.Add.Circle(0, 0, 1).LineColor = Colors.Gray;
        Draw(solution.WantedAlone().Points, "components alone", MarkerShape.Eks, 1);
        Draw(solution.Points, "multiplexed", MarkerShape.FilledCircle, 0);
        plot.Title(FormattableString.Invariant($"{title}: efficiency {100 * solution.Efficiency:F2} %"));
        plot.XLabel("I / envelope");
        plot.YLabel("Q / envelope");
        plot.Axes.SquareUnits();
        plot.ShowLegend(Edge.Bottom);
        PlotFile.Save(plot, path, 640, 680);

        void Draw(IEnumerable<Complex> points, string label, MarkerShape shape, int colour)
        {
            Coordinates[] places =
                [.. points.Select(point => new Coordinates(point.Real * scale, point.Imaginary * scale))];
            ScottPlot.Plottables.Scatter markers = plot.Add.ScatterPoints(places, plot.Add.Palette.GetColor(colour));
            (markers.LegendText, markers.MarkerShape, markers.MarkerSize) = (label, shape, 9);
        }
    }
}
