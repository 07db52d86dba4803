using System.CommandLine;
using Apsis.Host;
using Apsis.Host.Input;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Synthesis;

namespace Apsis.Cli.Signals;

internal sealed class PromptsCommand : CliCommand
{
    private const int MaxPrompts = 10_000_000;

    private readonly SignalOptions _codes = new(needsSignal: false);
    private readonly ScenarioOptions _scenario = new();
    private readonly Option<long> _seed = Define.Seed();
    private readonly Option<int> _count = Define.Setting("--count", 200, "How many prompts.");
    private readonly Option<string?> _output = Define.OutputOrStandard();
    private readonly Option<double?> _period = Define.Optional<double?>(
        "--period", "Seconds from one prompt to the next. By default the signal's code period.");

    public PromptsCommand()
        : base(
            "vectors prompts",
            "Synthesise a series of prompts in noise, as CSV for sync.",
            "apsis vectors prompts --signal gal-e1c --cn0 32 --phase 7 --output prompts.csv") =>
        Add([_codes.Signal, _codes.Table, .. _scenario.All, _output, _count, _period, _seed]);

    public override ExitCode Run(Invocation invocation)
    {
        SignalCodes codes = _codes.Open(invocation);
        (int prn, Scenario scenario) = _scenario.Get(invocation, codes);
        double period = invocation.Get(_period, 1e-9, 1e3) ?? codes.KnownSignal?.Period
            ?? throw new InputException("give the time between prompts with --period, or name a signal");
        PromptSeries prompts = PromptSynthesiser.Make(
            codes.Secondary(prn), scenario, period, invocation.Get(_count, 1, MaxPrompts),
            new SeededRandom(invocation.Get(_seed)));
        invocation.WriteTextOutput(
            invocation.Get(_output)!, text => PromptFile.Write(text, codes.KnownSignal?.Name, [(prn, prompts)]));
        return ExitCode.Done;
    }
}
