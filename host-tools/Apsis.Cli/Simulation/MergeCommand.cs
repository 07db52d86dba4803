using System.CommandLine;
using Apsis.Host.Simulation;

namespace Apsis.Cli.Simulation;

internal sealed class MergeCommand : CliCommand
{
    private readonly Argument<string[]> _files =
        Define.Inputs("files", "Results saved by `simulate --output` or `simulate --json`.");

    private readonly ResultOutputs _outputs = new();

    public MergeCommand()
        : base(
            "simulate merge",
            "Add up the shards of a simulation, or put several simulations on one plot.",
            "apsis simulate merge shard-*.jsonl --plot curves.svg") => Add([_files, .. _outputs.Options]);

    public override ExitCode Run(Invocation invocation)
    {
        IReadOnlyList<SimulationResult> results = SimulationFile.Merge(invocation.Get(_files), invocation.Note);
        foreach (SimulationResult result in results)
            ResultOutputs.Print(invocation, result);
        _outputs.Save(invocation, results);
        return ExitCode.Done;
    }
}
