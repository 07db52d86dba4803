using System.Numerics;
using System.Runtime.CompilerServices;
using Apsis.Design.Correlation;

namespace Apsis.Design.Optimisation;

/// <summary>The even correlation of every pair of a family and its cost, kept up to date as chips flip.</summary>
/// <remarks>
/// Row (i, j), i &lt;= j, holds the sum of x_i[n] x_j[n + lag] at each lag; an autocorrelation's main lobe is stored
/// as 0. A row's cost is always summed afresh from its integers, so rounding cannot build up or make flips go round
/// in a circle.
/// </remarks>
internal sealed class CorrelationTable
{
    private const int ParallelChips = 1 << 18; // Below this, waking a thread takes longer than a flip.

    private readonly IReadOnlyList<byte[]> _codes;
    private readonly CostFunction _cost;
    private readonly int _length;
    private readonly short[][] _rows;
    private readonly double[] _rowCosts;
    private readonly double[] _trialCosts;
    private readonly short[][] _forward;  // Two periods of each code as sent, so that no lag needs a modulo.
    private readonly short[][] _backward;
    private readonly short[] _autoChange;
    private readonly ParallelOptions? _parallel;

    public CorrelationTable(CodeBank bank, CostFunction cost, Effort effort)
    {
        (_codes, _cost, _length) = (bank.Codes, cost, bank.Length);
        _forward = [.. _codes.Select(code => code.Concat(code).Select(chip => (short)(1 - (2 * chip))).ToArray())];
        _backward = [.. _forward.Select(signs => Enumerable.Reverse(signs).ToArray())];
        _rows = new short[Index(0, _codes.Count)][];
        _trialCosts = new double[_codes.Count];
        _autoChange = new short[_length];
        if (_codes.Count * _length >= ParallelChips)
            _parallel = (effort with { Token = default }).ParallelOptions;

        var correlator = new Correlator(bank.Transform, _length);
        for (int code = 0; code < _codes.Count; code++)
            _rows[Index(code, code)] = correlator.Auto(_codes[code]).Even();
        PairScan.Run(bank, Store, effort.Quiet);
        _rowCosts = [.. _rows.Select(row => cost.Sum(row, row, 0))];

        bool Store(int first, int second, Lags lags)
        {
            _rows[Index(first, second)] = lags.Even();
            return true;
        }
    }

    /// <summary>The sum over all rows, in the units of the cost function.</summary>
    public double Cost => _rowCosts.Sum();

    public short[] Row(int a, int b) => _rows[Index(a, b)];

    /// <summary>Counts the magnitudes of all correlation values but the main lobes.</summary>
    public MagnitudeHistogram Histogram()
    {
        var histogram = new MagnitudeHistogram(_length);
        long[] counts = histogram.Counts;
        foreach (short[] row in _rows)
        {
            foreach (int value in row)
                counts[Math.Abs(value)]++;
        }

        counts[0] -= _codes.Count;
        return histogram;
    }

    /// <summary>Flips a chip if that changes the cost by less than the allowance. Takes O(codes * length).</summary>
    public bool TryFlip(int code, int chip, double allowance)
    {
        short step = (short)(-2 * _forward[code][chip]);
        for (int lag = 1; lag < _length; lag++)
            _autoChange[lag] = (short)(_forward[code][chip + lag] + _forward[code][chip + _length - lag]);

        ForEachCode(other => _trialCosts[other] = _cost.Sum(Row(code, other), Change(code, chip, other), step));
        double change = 0;
        for (int other = 0; other < _codes.Count; other++)
            change += _trialCosts[other] - _rowCosts[Index(code, other)];
        if (change >= allowance)
            return false;

        ForEachCode(other =>
        {
            Add(Row(code, other), Change(code, chip, other), step);
            _rowCosts[Index(code, other)] = _trialCosts[other];
        });
        _codes[code][chip] ^= 1;
        for (int i = chip; i < 2 * _length; i += _length)
            _forward[code][i] = _backward[code][^(i + 1)] = (short)(step / 2);
        return true;
    }

    private static int Index(int a, int b) => a <= b ? (b * (b + 1) / 2) + a : (a * (a + 1) / 2) + b;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(short[] row, ReadOnlySpan<short> change, short step)
    {
        int lag = 0;
        for (; lag <= row.Length - Vector<short>.Count; lag += Vector<short>.Count)
            (new Vector<short>(row, lag) + (new Vector<short>(change[lag..]) * step)).CopyTo(row, lag);
        for (; lag < row.Length; lag++)
            row[lag] += (short)(change[lag] * step);
    }

    /// <summary>The chips that a given chip meets at each lag of its row with another code.</summary>
    private ReadOnlySpan<short> Change(int code, int chip, int other) =>
        other == code ? _autoChange
        : other > code ? _forward[other].AsSpan(chip, _length)
        : _backward[other].AsSpan(_length - 1 - chip, _length);

    private void ForEachCode(Action<int> action)
    {
        if (_parallel is not null)
        {
            Parallel.For(0, _codes.Count, _parallel, action);
            return;
        }

        for (int code = 0; code < _codes.Count; code++)
            action(code);
    }
}
