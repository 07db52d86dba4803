using System.Numerics;
using System.Runtime.CompilerServices;
using Apsis.Design.Correlation;

namespace Apsis.Design.Optimisation;

/// <summary>Prices the flip of every chip of one code at once. One per thread.</summary>
/// <remarks>
/// A flip moves each cross-correlation value c by -2s, where s = +-1 is the flipped chip times the chip it meets. So
/// its cost changes by bend(c) - s slope(c), with slope and bend the central differences of the cost function. The
/// bends are the same for every chip, and the slopes times the chips met are a correlation, which a transform gives
/// for all chips in O(codes * length * log length). Pricing them one by one takes O(codes * length^2).
/// </remarks>
internal sealed class FlipScreen
{
    private readonly CodeBank _bank;
    private readonly CorrelationTable _table;
    private readonly (float Slope, float Bend)[] _crossSteps; // Indexed by c + length.
    private readonly (float Slope, float Bend)[] _autoSteps;  // An autocorrelation meets two chips, so it moves by 4.
    private readonly Spectrum _slopes;
    private readonly Spectrum _sum;
    private readonly float[] _signs;

    public FlipScreen(CodeBank bank, CorrelationTable table, CostFunction cost)
    {
        (_bank, _table) = (bank, table);
        _crossSteps = Differences(2);
        _autoSteps = Differences(4);
        _slopes = new Spectrum(bank.Transform);
        _sum = new Spectrum(bank.Transform);
        _signs = new float[3 * bank.Length];

        // The slopes take out the gain of the inverse transform.
        (float, float)[] Differences(int step) =>
        [
            .. from c in Enumerable.Range(-bank.Length, (2 * bank.Length) + 1)
               let above = cost.Of(c + step)
               let below = cost.Of(c - step)
               let slope = (above - below) / 2 / bank.Transform.Size
               select ((float)slope, (float)(((above + below) / 2) - cost.Of(c))),
        ];
    }

    /// <summary>The change in cost that flipping each chip alone would bring, to single precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Price(int code)
    {
        _sum.Clear();
        double bends = 0;
        for (int even = 0; even < _bank.Codes.Count; even += 2)
        {
            _slopes.Clear();
            for (int other = even; other < Math.Min(even + 2, _bank.Codes.Count); other++)
                bends += LoadSlopes(code, other, _slopes[other - even]);
            _slopes.Forward();
            _slopes.Correlate(_slopes, _bank.Spectra[even / 2]);
            _sum.Add(_slopes);
        }

        // Both codes of each spectrum land in the real part; the imaginary part holds their cross terms.
        _sum.Inverse();
        byte[] chips = _bank.Codes[code];
        ReadOnlySpan<float> heads = _sum.Real, tails = _sum.Real.AsSpan(^chips.Length);
        float[] prices = new float[chips.Length];
        for (int chip = 0; chip < chips.Length; chip++)
            prices[chip] = (float)bends - ((1 - (2 * chips[chip])) * (heads[chip] + tails[chip]));

        AddAutoBends(chips, _table.Row(code, code), prices);
        return prices;
    }

    /// <returns>The sum of the row's bends that are the same for every chip.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LoadSlopes(int code, int other, float[] slopes)
    {
        (float Slope, float Bend)[] steps = other == code ? _autoSteps : _crossSteps;
        short[] row = _table.Row(code, other);
        int length = row.Length;
        double bends = 0;
        for (int lag = other == code ? 1 : 0; lag < length; lag++)
        {
            // The row of an earlier code has this one shifted, so its lags run the other way.
            (float slope, float bend) = steps[row[other < code && lag > 0 ? length - lag : lag] + length];
            slopes[lag] = slope;
            bends += bend;
        }

        return other == code ? bends / 2 : bends;
    }

    /// <summary>An autocorrelation value moves only if the chips that lag before and after the flip agree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAutoBends(byte[] chips, short[] row, float[] prices)
    {
        float[] signs = _signs;
        int length = chips.Length, width = Vector<float>.Count;
        for (int i = 0; i < length; i++)
            signs[i] = signs[i + length] = signs[i + (2 * length)] = 1 - (2 * chips[i]);

        for (int lag = 1; lag <= length / 2; lag++)
        {
            float bend = _autoSteps[row[lag] + length].Bend / (2 * lag == length ? 2 : 1);
            int chip = 0, after = length + lag, before = length - lag;
            for (; chip <= length - width; chip += width)
            {
                Vector<float> agree = new Vector<float>(signs, after + chip) * new Vector<float>(signs, before + chip);
                (new Vector<float>(prices, chip) + (agree * bend)).CopyTo(prices, chip);
            }

            for (; chip < length; chip++)
                prices[chip] += signs[after + chip] * signs[before + chip] * bend;
        }
    }
}
