using System.CommandLine;
using Apsis.Host.Input;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Acquisition;

namespace Apsis.Cli.Signals;

/// <summary>The options that describe a file of raw samples.</summary>
internal sealed class SampleOptions
{
    private const double MaxHertz = 2e9;

    private readonly Option<string> _format = Define.Needed<string>("--format", $"One of {SampleFormat.Names}.");
    private readonly Option<double> _rate = Define.Needed<double>("--rate", "Samples a second, such as 4e6.");
    private readonly Option<double> _frequency =
        Define.Optional<double>("--if", "Where the carrier lies in the samples, in hertz.");
    private readonly Option<bool> _conjugate = Define.Flag("--conjugate", "A stored sample is I - jQ.");

    public Symbol[] All => [_format, _rate, _frequency, _conjugate];

    public (SampleFormat Format, double Rate, double IntermediateFrequency, bool Conjugate) Get(
        Invocation invocation, Signal signal)
    {
        SampleFormat format = SampleFormat.Parse(invocation.Get(_format));
        double rate = invocation.Get(_rate, 0, MaxHertz), frequency = invocation.Get(_frequency, -MaxHertz, MaxHertz);
        double leastRate = signal.ChipRate * (signal.Boc ? 1.9 : 0.95);
        if (rate < leastRate)
            throw new InputException(
                $"--rate {rate} is too low for {signal.Name}, which needs {leastRate:F0} samples a second");
        if (!format.Complex && frequency == 0)
            throw new InputException(
                $"{format.Name} samples are real, so they need an intermediate frequency; give --if");
        if (!format.Complex && invocation.Get(_conjugate))
            throw new InputException($"{format.Name} samples are real; for an inverted spectrum, make --if negative");
        return (format, rate, frequency, invocation.Get(_conjugate));
    }
}
