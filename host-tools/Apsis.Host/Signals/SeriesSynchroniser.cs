using System.Numerics;
using Apsis.Host.Devices;

namespace Apsis.Host.Signals;

/// <summary>Searches an endless series a window at a time, in constant memory.</summary>
/// <remarks>
/// Every result's phase is that of the series' first prompt, so it stays the same while the lock holds.
/// </remarks>
/// <param name="follow">Whether to report every window, or only the first that locks, or else the best.</param>
internal sealed class SeriesSynchroniser(Device device, SyncSearch search, int? window, bool follow)
{
    private readonly int _window = window ?? search.LongestWindow();
    private readonly List<Complex> _pending = [];
    private long _windows;
    private (long First, SyncResult Result)? _best;

    /// <summary>Takes the next prompt, and gives a result if there is one to report now.</summary>
    public (long First, SyncResult Result)? Add(Complex prompt)
    {
        if (_best is { Result.Locked: true })
            return null;
        _pending.Add(prompt);
        if (_pending.Count < _window)
            return null;
        (long First, SyncResult Result) found = Search(last: false);
        return follow || found.Result.Locked ? found : null;
    }

    /// <summary>Ends the series, and gives what is still to report.</summary>
    public (long First, SyncResult Result)? Finish()
    {
        if (_pending.Count == 0)
            return _best is { Result.Locked: true } ? null : _best;
        (long, SyncResult) found = Search(last: true);
        return _best ?? found;
    }

    private (long First, SyncResult Result) Search(bool last)
    {
        // Window n gets 1/(n (n + 1)) of the false-alarm rate and the last what is left, so the series gets no more.
        long first = _windows++ * _window;
        double share = follow ? 1 : last ? 1.0 / _windows : 1.0 / _windows / (_windows + 1);
        SyncResult result = (search with { FalseAlarm = search.FalseAlarm * share })
            .Run(device, PromptSeries.Fit(_pending));
        _pending.Clear();

        int length = search.Code.Chips.Length;
        result = result with { Phase = (int)((result.Phase + length - first % length) % length) };
        if (!follow && (result.Locked || !(_best?.Result.Significance >= result.Significance)))
            _best = (first, result);
        return (first, result);
    }
}
