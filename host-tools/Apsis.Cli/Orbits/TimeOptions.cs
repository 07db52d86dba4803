using System.CommandLine;
using Apsis.Host.Input;
using Apsis.Host.Time;

namespace Apsis.Cli.Orbits;

/// <summary><c>--at</c> and <c>--scale</c>.</summary>
internal sealed class TimeOptions(string purpose = "The time")
{
    public Option<string> At { get; } = new("--at")
    {
        Description = $"{purpose}: ISO 8601, WEEK:SECONDS or now.",
        DefaultValueFactory = _ => "now",
    };

    public Option<string?> Scale { get; } = new("--scale")
    {
        Description = "The scale of times given and shown: utc (the default), gps, galileo, beidou or glonass.",
    };

    /// <summary>A duration in seconds, such as 90s or 6h, within limits.</summary>
    public static double GetDuration(Invocation invocation, Option<string> option, double min, double max)
    {
        string text = invocation.Get(option);
        double seconds = Parsed(option, () => TimeText.ParseDuration(text));
        return seconds >= min && seconds <= max
            ? seconds
            : throw new InputException(FormattableString.Invariant($"{option.Name} {text} is outside {min} to {max} seconds"));
    }

    public TimeScale GetScale(Invocation invocation) => GivenScale(invocation) ?? TimeScale.Utc;

    public Instant GetTime(Invocation invocation) =>
        Parsed(At, () => TimeText.Parse(invocation.Get(At), GivenScale(invocation)));

    private static T Parsed<T>(Option option, Func<T> parse)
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
