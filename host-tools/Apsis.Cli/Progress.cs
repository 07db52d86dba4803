using System.Diagnostics;

namespace Apsis.Cli;

/// <summary>One line of standard error that shows how far long work has come. Thread-safe.</summary>
internal sealed class Progress(Terminal terminal, string what, long total, CancellationToken cancellation) : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);
    private readonly Lock _lock = new();
    private long _lastDrawn = Stopwatch.GetTimestamp();
    private int _drawnLength;

    /// <summary>Shows how much is done. Throws after Ctrl-C, so a loop that reports also stops.</summary>
    public void Report(long done, string? detail = null)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!terminal.ErrorsAreScreen || Stopwatch.GetElapsedTime(_lastDrawn) < Interval)
            return;
        string amount = total > 0 ? $"{100.0 * done / total:0} %" : $"{done:N0}";
        lock (_lock)
        {
            _lastDrawn = Stopwatch.GetTimestamp();
            Draw($"{what}: {amount} {detail}");
        }
    }

    public void Erase()
    {
        lock (_lock)
        {
            if (_drawnLength > 0)
                Draw("");
        }
    }

    public void Dispose() => Erase();

    private void Draw(string text)
    {
        terminal.Errors.Write($"{text.PadRight(_drawnLength)}\r");
        _drawnLength = text.Length;
    }
}
