using System.Globalization;
using Apsis.Host.Input;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Apsis.Host.Output;

/// <summary>Saves plots as SVG or PNG, by the file's extension.</summary>
internal static class PlotFile
{
    /// <summary>Fails now, rather than after long work, if a plot cannot be saved there.</summary>
    public static void CheckWritable(string path)
    {
        _ = IsSvg(path);
        OutputFile.CheckWritable(path);
    }

    public static void Save(Plot plot, string path, int width = 900, int height = 600)
    {
        if (IsSvg(path))
            OutputFile.WriteText(path, text => text.Write(plot.GetSvgXml(width, height)));
        else
            OutputFile.Write(path, stream => stream.Write(plot.GetImageBytes(width, height, ImageFormat.Png)));
    }

    /// <summary>Labels an axis whose values are base-10 logarithms with the powers of ten.</summary>
    public static void LabelLogarithmic(IAxis axis) => axis.TickGenerator = new NumericAutomatic
    {
        IntegerTicksOnly = true,
        MinorTickGenerator = new LogMinorTickGenerator(),
        LabelFormatter = power => power == 0 ? "1" : string.Create(CultureInfo.InvariantCulture, $"1e{power:0}"),
    };

    private static bool IsSvg(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".SVG" => true,
        ".PNG" => false,
        _ => throw new InputException(path, "a plot is saved as .svg or .png"),
    };
}
