using System.CommandLine;
using Apsis.Host.Output;
using Apsis.Host.Simulation;

namespace Apsis.Cli.Simulation;

/// <summary>Where <c>simulate</c> and <c>simulate merge</c> put their results.</summary>
internal sealed class ResultOutputs
{
    private readonly Option<string?> _output = Define.File("--output", "Save the results, for merging.");
    private readonly Option<string?> _csv = Define.File("--csv", "Save the results as CSV.");
    private readonly Option<string?> _plot = Define.Plot("--plot", "Draw the error rates");

    public Option[] Options => [_output, _csv, _plot];

    public static void Print(Invocation invocation, SimulationResult result)
    {
        var row = new Row();
        foreach ((string name, object value, string? format) in result.Fields)
        {
            if (format is null)
                row.WithJsonOnly(name, value);
            else
                row.Add(name, value, format);
        }

        invocation.Report.Add(row);
    }

    public void Save(Invocation invocation, IReadOnlyList<SimulationResult> results)
    {
        if (invocation.Get(_output) is { } output)
            OutputFile.WriteText(output, text => SimulationFile.Write(text, results));
        if (invocation.Get(_csv) is { } csv)
            OutputFile.WriteText(csv, text => SimulationFile.WriteCsv(text, results));
        if (invocation.Get(_plot) is { } plot)
            ErrorRatePlot.Save(results, plot);
    }
}
