using System.CommandLine;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Synthesis;

namespace Apsis.Cli.Signals;

/// <summary>The options that say how a synthetic signal arrives, and where it is written.</summary>
internal sealed class ScenarioOptions
{
    private readonly Option<int> _prn = Define.Setting("--prn", 1, "The satellite.");
    private readonly Option<double> _cn0 = Define.Setting("--cn0", 45.0, "C/N0 in dB-Hz.");
    private readonly Option<double> _doppler = Define.Optional<double>("--doppler", "The carrier's offset in hertz.");
    private readonly Option<double> _carrierPhase =
        Define.Optional<double>("--carrier-phase", "In degrees, at the start.");
    private readonly Option<int> _phase =
        Define.Optional<int>("--phase", "The secondary chip that the first whole period carries.");

    public Symbol[] All => [_prn, _cn0, _doppler, _phase, _carrierPhase];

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
