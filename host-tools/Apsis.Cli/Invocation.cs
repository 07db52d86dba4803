using System.CommandLine;
using System.Numerics;
using Apsis.Host.Devices;
using Apsis.Host.Input;
using Apsis.Host.Output;

namespace Apsis.Cli;

/// <summary>One run of a command: its arguments, and where its results go.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, CancellationToken cancellation) : IDisposable
{
    private Progress? _progress;

    public static Option<bool> JsonOption => new("--json")
    {
        Description = "Print JSON Lines instead of tables.",
        Recursive = true,
    };

    public ParseResult Parsed => parsed;

    /// <summary>Set by Ctrl-C.</summary>
    public CancellationToken Cancellation => cancellation;

    public bool Json => Report.Json;

    public bool OutputIsScreen => terminal.OutputIsScreen;

    /// <summary>The results, on standard output.</summary>
    public Report Report { get; } = new(terminal, parsed.GetValue<bool>("--json"));

    public T Get<T>(Option<T> option) => parsed.GetValue(option)!;

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>The option's value, which must lie from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public T Get<T>(Option<T> option, T min, T max)
        where T : struct, INumber<T> => InRange(option, Get(option), min, max);

    /// <summary>As above, for an option with no default.</summary>
    public T? Get<T>(Option<T?> option, T min, T max)
        where T : struct, INumber<T> => Get(option) is { } value ? InRange(option, value, min, max) : null;

    /// <summary>Whether the user typed the option.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public Device OpenDevice(Option<string> target) => Device.Open(Get(target), cancellation);

    /// <summary>Writes a remark or a summary to standard error, after the results so far.</summary>
    public void Note(string message)
    {
        _progress?.Erase();
        Report.Flush();
        terminal.Errors.WriteLine(Printable.Of(message));
    }

    public void Warn(string message) => Note($"warning: {message}");

    /// <summary>Shows progress on a terminal until disposed, and nothing in a pipe.</summary>
    /// <param name="total">0 if unknown.</param>
    public Progress StartProgress(string what, long total) =>
        _progress = new Progress(terminal, what, total, cancellation);

    /// <summary>Writes a file whole or not at all, or standard output for <c>-</c>.</summary>
    public void WriteOutput(string path, Action<Stream> write)
    {
        if (path != "-")
        {
            OutputFile.Write(path, write);
            return;
        }

        Report.Flush();
        var buffered = new BufferedStream(terminal.Output, 1 << 16);
        try
        {
            write(buffered);
        }
        finally
        {
            buffered.Flush();
        }
    }

    public void WriteTextOutput(string path, Action<TextWriter> write) =>
        WriteOutput(path, stream => OutputFile.AsText(stream, write));

    public void Dispose()
    {
        _progress?.Dispose();
        Report.Dispose();
    }

    private static T InRange<T>(Option option, T value, T min, T max)
        where T : INumber<T> => value >= min && value <= max
            ? value
            : throw new InputException($"{option.Name} {value} is outside {min} to {max}");
}
