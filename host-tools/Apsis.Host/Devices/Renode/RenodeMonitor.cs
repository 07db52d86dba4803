using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace Apsis.Host.Devices.Renode;

/// <summary>Renode's Monitor, on the standard input and output of a process that the caller owns.</summary>
internal sealed class RenodeMonitor
{
    private const string ErrorPrefix = "There was an error executing command";
    private const string Done = "apsis-done";
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5), PollInterval = TimeSpan.FromMilliseconds(100);

    private readonly ChildProcess _renode;
    private readonly CancellationToken _cancellation;
    private readonly BlockingCollection<string?> _lines = [];

    public RenodeMonitor(ChildProcess renode, CancellationToken cancellation)
    {
        _renode = renode;
        _cancellation = cancellation;
        renode.Process.OutputDataReceived += (_, line) => _lines.Add(line.Data?.Trim());
        renode.Process.BeginOutputReadLine();
    }

    /// <summary>Runs a command and waits for it, and for the script that Renode was started with.</summary>
    /// <returns>The lines that were printed since the last command.</returns>
    public List<string> Run(string command)
    {
        try
        {
            // Two lines, because a command that fails skips the rest of its own.
            _renode.Process.StandardInput.Write($"{command}\necho \"{Done}\"\n");
        }
        catch (IOException)
        {
            throw _renode.Ended();
        }

        List<string> printed = [];
        long started = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(started) < Patience)
        {
            if (!_lines.TryTake(out string? line, (int)PollInterval.TotalMilliseconds, _cancellation))
                continue;
            if (line == Done)
                return printed.Any(IsError) ? throw Failure(printed) : printed;
            if (line is not "")
                printed.Add(line ?? throw _renode.Ended());
        }

        throw new DeviceException($"Renode did not answer in {Patience.TotalMinutes} minutes");
    }

    /// <summary>Reads a property, which the Monitor prints in hexadecimal.</summary>
    public long ReadNumber(string command)
    {
        List<string> printed = Run(command);
        string? hex = printed.LastOrDefault(line => line.StartsWith("0x", StringComparison.Ordinal))?[2..];
        return long.TryParse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out long number)
            ? number
            : throw Failure(printed);
    }

    private static bool IsError(string line) => line.Contains(ErrorPrefix, StringComparison.Ordinal);

    private static DeviceException Failure(List<string> printed)
    {
        IEnumerable<string> cause = printed.Skip(Math.Max(0, printed.FindIndex(IsError))).Take(3);
        return new DeviceException($"Renode failed (the scripts are for 1.16.1): {string.Join(' ', cause)}");
    }
}
