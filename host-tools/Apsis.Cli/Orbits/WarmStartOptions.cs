using System.CommandLine;
using Apsis.Host.Orbits.Planning;

namespace Apsis.Cli.Orbits;

/// <summary>The options of <c>sky</c> that say how much a receiver knows as it starts.</summary>
internal sealed class WarmStartOptions
{
    private readonly Option<bool> _warmStart =
        Define.Flag("--warm-start", "Give the Doppler window to search for each satellite.");

    private readonly DurationOption _time =
        new("--time-error", "60s", "For a warm start: how far out the time may be.");
    private readonly Option<double> _position =
        Define.Setting("--position-error", 100_000.0, "For a warm start: how far out the site may be.", "metres");
    private readonly Option<double> _oscillator = Define.Optional<double>(
        "--oscillator-ppm", "For a warm start: how far out the receiver's frequency may be; 0 by default.", "ppm");

    public Option[] Options => [_warmStart, _time, _position, _oscillator];

    /// <summary>Null unless one of the options was given.</summary>
    public Uncertainty? Get(Invocation invocation) => Options.Any(invocation.Has)
        ? new Uncertainty(
            _time.Get(invocation, 0, Uncertainty.MaxTime),
            invocation.Get(_position, 0, Uncertainty.MaxPosition),
            invocation.Get(_oscillator, 0, Uncertainty.MaxOscillator))
        : null;
}
