using System.CommandLine;
using Apsis.Host.Input;
using Apsis.Host.Time;

namespace Apsis.Cli.Orbits;

/// <summary><c>--at</c> and <c>--scale</c>.</summary>
internal sealed class TimeOptions(string purpose = "The time")
{
    public Option<string> At { get; } = Define.Setting("--at", "now", $"{purpose}: ISO 8601, WEEK:SECONDS or now.");

    public Option<string?> Scale { get; } = Define.Optional<string?>(
        "--scale", "The scale of times given and shown: utc (the default), gps, galileo, beidou or glonass.");

    public TimeScale GetScale(Invocation invocation) => GivenScale(invocation) ?? TimeScale.Utc;

    public Instant GetTime(Invocation invocation) =>
        Parsed(At, () => TimeText.Parse(invocation.Get(At), GivenScale(invocation)));

    /// <summary>Blames an option for text that cannot be read.</summary>
    public static T Parsed<T>(Option option, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (FormatException error)
        {
            throw new InputException($"{option.Name} {error.Message}");
        }
    }

    private TimeScale? GivenScale(Invocation invocation) =>
        invocation.Get(Scale) is { } name ? Parsed(Scale, () => TimeText.ParseScale(name)) : null;
}
