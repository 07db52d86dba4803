using Apsis.Host.Output;
using ScottPlot;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>Draws a search: each PRN's best cell against the threshold, or one PRN's whole grid.</summary>
internal static class SearchPlot
{
    private const int Columns = 256;

    public static void SaveOverview(string path, Signal signal, IReadOnlyList<SearchResult> results, double threshold)
    {
        // Significance spans decades, from noise near 1 to a strong satellite in the thousands.
        static double Height(double significance) => Math.Log10(Math.Max(significance / Math.Log(10), 0.1));
        using var plot = new Plot();
        plot.Add.Bars(results.Select(result => new Bar
        {
            Position = result.Prn,
            ValueBase = -1,
            Value = Height(result.Peak.Significance),
            FillColor = result.Detection is null ? Colors.Gray : Colors.C0,
            LineWidth = 0,
        }).ToArray());
        plot.Add.HorizontalLine(Height(threshold), 1, Colors.C3, LinePattern.Dashed).LegendText = "threshold";
        plot.Axes.Margins(bottom: 0);
        PlotFile.LabelLogarithmic(plot.Axes.Left);
        plot.Title($"{signal.Name}: satellites found in blue");
        plot.XLabel("PRN");
        plot.YLabel("significance (-log10 of the chance of noise)");
        plot.ShowLegend(Alignment.UpperRight);
        PlotFile.Save(plot, path);
    }

    public static void SaveGrid(string path, Signal signal, Acquirer acquirer, int prn, CancellationToken cancellation)
    {
        // Each column shows its greatest power, since the peak is far narrower than a pixel.
        List<(double Doppler, double[] Powers)> bins = [];
        static double[] Decibels(float[] power) =>
            [.. power.Chunk(power.Length / Columns).Select(cell => 10 * Math.Log10(cell.Max()))];
        acquirer.Survey(prn, (doppler, power) => bins.Add((doppler, Decibels(power))), cancellation);
        var cells = new double[Math.Max(bins.Count, 1), Columns];
        for (int row = 0; row < bins.Count; row++)
        {
            for (int column = 0; column < Columns; column++)
                cells[bins.Count - 1 - row, column] = bins[row].Powers[column];
        }

        using var plot = new Plot();
        var map = plot.Add.Heatmap(cells);
        double halfBin = 0.25 / signal.Period;
        map.Rectangle = new CoordinateRect(
            0, signal.Period * 1e6, bins.FirstOrDefault().Doppler - halfBin, bins.LastOrDefault().Doppler + halfBin);
        plot.Add.ColorBar(map).Label = "power over the mean (dB)";
        plot.Axes.Margins(0, 0);
        plot.Title($"{signal.Name} PRN {prn}");
        plot.XLabel("code start (µs)");
        plot.YLabel("Doppler (Hz)");
        PlotFile.Save(plot, path);
    }
}
