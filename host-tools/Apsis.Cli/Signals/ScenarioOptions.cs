using System.CommandLine;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Synthesis;

namespace Apsis.Cli.Signals;

/// <summary>The options that say how a synthetic signal arrives, and where it is written.</summary>
internal sealed class ScenarioOptions
{
    private readonly Option<int> _prn = new("--prn") { Description = "The satellite.", DefaultValueFactory = _ => 1 };
    private readonly Option<double> _cn0 = new("--cn0")
    {
        Description = "C/N0 in dB-Hz.",
        DefaultValueFactory = _ => 45,
    };
    private readonly Option<double> _doppler = new("--doppler") { Description = "The carrier's offset in hertz." };
    private readonly Option<double> _carrierPhase = new("--carrier-phase")
    {
        Description = "In degrees, at the start.",
    };
    private readonly Option<int> _phase = new("--phase")
    {
        Description = "The secondary chip that the first whole period carries.",
    };

    public Option<string> Output { get; } = new("--output", "-o")
    {
        Description = "The file to write, or - for standard output.",
    };

    public Symbol[] All => [_prn, _cn0, _doppler, _phase, _carrierPhase, Output];

    public (int Prn, Scenario Scenario) Get(Invocation invocation, SignalCodes codes)
    {
        int prn = invocation.Get(_prn, 0, CodeTable.MaxPrn);
        return (prn, new Scenario(
            invocation.Get(_cn0, -200, 200),
            invocation.Get(_doppler, -1e6, 1e6),
            invocation.Get(_carrierPhase, -360, 360),
            invocation.Get(_phase, 0, codes.Secondary(prn).Chips.Length - 1)));
    }
}
