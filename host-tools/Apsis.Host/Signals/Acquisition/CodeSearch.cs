using System.Numerics;
using Apsis.Signals;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>The best cell of a search.</summary>
/// <param name="CodeStart">Seconds from the first sample to the first start of the primary code.</param>
/// <param name="Doppler">In hertz.</param>
/// <param name="DopplerStep">The spacing of the frequencies tried there.</param>
/// <param name="Significance">-ln p, where p bounds the chance that noise does as well anywhere in the search.</param>
internal readonly record struct Peak(double CodeStart, double Doppler, double DopplerStep, double Significance)
{
    public static Peak None { get; } = new(0, 0, 0, double.NegativeInfinity);

    public static Peak Better(Peak first, Peak second) => second.Significance > first.Significance ? second : first;
}

/// <summary>The parallel code search for one PRN at a time, with its scratch. Not thread-safe.</summary>
/// <remarks>
/// Each Doppler bin gives a vector over code phase for each period. Their powers are added, and the strongest code
/// phases go to the firmware's synchroniser, which adds them coherently for every secondary phase and for every
/// frequency within the bin. After Leclère, Andrianarison and Landry, "Efficient GNSS secondary code correlations for
/// high sensitivity acquisition".
/// </remarks>
internal sealed class CodeSearch(SearchGrid grid)
{
    private const int MaxCoherent = 100;
    private const int LeastPeriodsOfLongCode = 20;

    private readonly float[] _codeRe = new float[grid.Fft.Size], _codeIm = new float[grid.Fft.Size];
    private readonly float[] _re = new float[grid.Fft.Size], _im = new float[grid.Fft.Size];
    private readonly float[] _vectorsRe = new float[grid.Blocks * grid.Lags];
    private readonly float[] _vectorsIm = new float[grid.Blocks * grid.Lags];
    private readonly float[] _power = new float[grid.Lags];
    private readonly short[] _promptsI = new short[grid.Blocks], _promptsQ = new short[grid.Blocks];

    /// <summary>
    /// The best cell by the sum of powers, and the best with the secondary code if there is one to use.
    /// </summary>
    /// <param name="primary">The primary code.</param>
    /// <param name="secondary">The secondary code.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <param name="observe">Gets each bin's Doppler and its power by code phase, over the mean.</param>
    public (Peak Noncoherent, Peak Coherent) Run(
        byte[] primary, SecondaryCode secondary, CancellationToken cancellation,
        Action<double, float[]>? observe = null)
    {
        (float[] codeRe, float[] codeIm) = grid.CodeSpectrum(primary);
        int coherent = Math.Min(grid.Blocks, secondary.CarriesData ? secondary.Chips.Length : MaxCoherent);

        // A long code has a phase to fit any few signs, so it tells nothing about a short series.
        bool useSecondary = coherent > 1
            && (secondary.Chips.Length <= MaxCoherent || coherent >= LeastPeriodsOfLongCode);
        SecondaryCodeSynchroniser? synchroniser = !useSecondary ? null : new(secondary.Chips, new SyncSettings
        {
            Capacity = grid.Blocks,
            CarriesData = secondary.CarriesData,
            CoherentPrompts = coherent,
            SideBins = coherent / 2,
            FrequencyStep = (int)((1L << 31) / coherent),
        });
        double lnCells = Math.Log((2.0 * grid.SideBins + 1) * grid.Lags);
        double lnHypotheses = lnCells + Math.Log(secondary.Chips.Length * (coherent / 2 * 2 + 1));

        Peak best = Peak.None, bestCoherent = Peak.None;
        for (int bin = -grid.SideBins; bin <= grid.SideBins; bin++)
        {
            cancellation.ThrowIfCancellationRequested();
            Correlate(codeRe, codeIm, bin);
            (int[] lags, double meanPower) = Strongest(grid.Settings.Shortlist ?? grid.Lags / 256);
            if (meanPower == 0)
                continue;
            observe?.Invoke(grid.Doppler(bin), [.. _power.Select(power => (float)(power / meanPower))]);

            double noise = meanPower / grid.Blocks;
            best = Peak.Better(best, new Peak(
                lags[^1] * grid.LagWidth, grid.Doppler(bin), grid.BinWidth,
                Surprise(_power[lags[^1]] / noise, grid.Blocks) - lnCells));
            foreach (int lag in synchroniser is null ? [] : lags)
            {
                double energy = Integrate(synchroniser!, bin, lag, noise);
                bestCoherent = Peak.Better(bestCoherent, new Peak(
                    lag * grid.LagWidth, grid.Doppler(bin + (double)synchroniser!.FrequencyBin / coherent),
                    grid.BinWidth / coherent, Surprise(energy, synchroniser.Blocks) - lnHypotheses));
            }
        }
        return (best, bestCoherent);
    }

    /// <summary>-ln of the chance that so many noise powers of mean 1 add up to <paramref name="energy"/>.</summary>
    /// <remarks>The gamma tail in logarithms, because the chance of a strong signal underflows.</remarks>
    internal static double Surprise(double energy, int terms)
    {
        if (energy <= terms - 1)
            return 0;
        double lnLargest = 0, series = 1;
        for (int n = 1; n < terms; n++)
        {
            lnLargest += Math.Log(energy / n);
            series = 1 + series * n / energy;
        }
        return energy - lnLargest - Math.Log(series);
    }

    private void Correlate(float[] codeRe, float[] codeIm, int bin)
    {
        int[] places = grid.Places;
        for (int place = 0; place < places.Length; place++)
        {
            int frequency = (places[place] - bin) & (places.Length - 1);
            _codeRe[place] = codeRe[frequency];
            _codeIm[place] = codeIm[frequency];
        }

        Array.Clear(_power);
        for (int block = 0; block < grid.Blocks; block++)
        {
            Fft.MultiplyConjugate(grid.Re[block], grid.Im[block], _codeRe, _codeIm, _re, _im);
            grid.Fft.Inverse(_re, _im);

            // Doppler moves the code too, by several lags in a long sum.
            int drift = (int)Math.Round(block * (grid.Signal.PeriodAt(grid.Doppler(bin)) / grid.LagWidth - grid.Lags));
            Span<float> re = Align(_re, drift, _vectorsRe, block), im = Align(_im, drift, _vectorsIm, block);
            for (int lag = 0; lag < _power.Length; lag += Vector<float>.Count)
            {
                Vector<float> i = new(re[lag..]), q = new(im[lag..]);
                (new Vector<float>(_power, lag) + i * i + q * q).CopyTo(_power, lag);
            }
        }
    }

    private Span<float> Align(float[] correlation, int drift, float[] vectors, int block)
    {
        Span<float> vector = vectors.AsSpan(block * grid.Lags, grid.Lags);
        int wrapped = Math.Max(-drift, 0);
        correlation.AsSpan(correlation.Length - wrapped).CopyTo(vector);
        correlation.AsSpan(drift + wrapped, grid.Lags - wrapped).CopyTo(vector[wrapped..]);
        return vector;
    }

    // The lags come weakest first.
    private (int[] Lags, double MeanPower) Strongest(int count)
    {
        var queue = new PriorityQueue<int, float>();
        double total = 0;
        float least = -1;
        for (int lag = 0; lag < _power.Length; lag++)
        {
            total += _power[lag];
            if (_power[lag] <= least)
                continue;
            queue.Enqueue(lag, _power[lag]);
            if (queue.Count > count)
                least = _power[queue.Dequeue()];
        }
        return ([.. Enumerable.Range(0, queue.Count).Select(_ => queue.Dequeue())], total / _power.Length);
    }

    // The energy that the best secondary phase and frequency gather at one code phase, over one prompt's noise.
    private double Integrate(SecondaryCodeSynchroniser synchroniser, int bin, int lag, double noise)
    {
        double scale = PromptSeries.NoiseCounts / Math.Sqrt(noise);
        for (int block = 0; block < grid.Blocks; block++)
        {
            // An odd bin's carrier makes half a turn from the start of one block to the next.
            double signed = (bin & block & 1) == 0 ? scale : -scale;
            _promptsI[block] = short.CreateSaturating(Math.Round(_vectorsRe[block * grid.Lags + lag] * signed));
            _promptsQ[block] = short.CreateSaturating(Math.Round(_vectorsIm[block * grid.Lags + lag] * signed));
        }
        synchroniser.Search(_promptsI, _promptsQ, grid.Blocks, int.MaxValue);
        return synchroniser.ExplainedEnergy / (PromptSeries.NoiseCounts * PromptSeries.NoiseCounts);
    }
}
