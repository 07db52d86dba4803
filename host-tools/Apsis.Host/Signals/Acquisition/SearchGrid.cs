using System.Numerics;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>
/// What the searches for all PRNs share: the grid of code phase and Doppler, and the recording's spectra.
/// </summary>
/// <remarks>
/// A block is two periods of signal, met by one period of code and as many zeros, so at every code phase one whole
/// period is summed and no sign change falls inside it. Blocks overlap by a period. Doppler bins are the transform's
/// own, half the code's repetition rate apart, so changing bin only shifts a spectrum.
/// </remarks>
internal sealed class SearchGrid
{
    public SearchGrid(Recording recording, Signal signal, SearchSettings settings, Fft? fft = null)
    {
        Signal = signal;
        Settings = settings;
        Lags = LagsOf(signal);
        Fft = fft ?? new Fft(2 * Lags);
        Places = [.. Enumerable.Range(0, Fft.Size).Select(Fft.Place)];
        SideBins = (int)Math.Round(settings.MaxDoppler / BinWidth);
        int wholePeriods = (int)(recording.Duration / signal.Period + 1e-9);
        Blocks = Math.Min(settings.Periods ?? SearchSettings.DefaultPeriods(signal), wholePeriods - 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(Blocks, 1);

        Re = [.. Enumerable.Range(0, Blocks).Select(_ => new float[Fft.Size])];
        Im = [.. Enumerable.Range(0, Blocks).Select(_ => new float[Fft.Size])];
        var converter = new Downconverter(recording);
        for (int block = 0; block < Blocks; block++)
        {
            double start = block * signal.Period - LagWidth / 2;
            converter.Load(start, start + 2 * signal.Period, settings.IntermediateFrequency + settings.CentreDoppler);
            converter.Integrate(start, 2 * signal.Period, Re[block], Im[block]);
            Fft.Forward(Re[block], Im[block]);
        }
    }

    public Signal Signal { get; }

    public SearchSettings Settings { get; }

    public Fft Fft { get; }

    /// <summary>The frequency at each place of a spectrum.</summary>
    public int[] Places { get; }

    /// <summary>The code phases searched.</summary>
    public int Lags { get; }

    public int SideBins { get; }

    public int Blocks { get; }

    /// <summary>The spectrum of each block.</summary>
    public float[][] Re { get; }

    public float[][] Im { get; }

    /// <summary>In seconds.</summary>
    public double LagWidth => Signal.Period / Lags;

    /// <summary>In hertz.</summary>
    public double BinWidth => 0.5 / Signal.Period;

    /// <summary>At least three to a chip, and four where the subcarrier narrows the peak.</summary>
    public static int LagsOf(Signal signal) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)(signal.PrimaryLength * (signal.Boc ? 4 : 3)));

    public double Doppler(double bin) => Settings.CentreDoppler + bin * BinWidth;

    /// <summary>The spectrum of one period of a code and as many zeros, in natural order.</summary>
    public (float[] Re, float[] Im) CodeSpectrum(byte[] primary)
    {
        float[] replica = Signal.Replica(primary), re = new float[Fft.Size], im = new float[Fft.Size];
        double width = (double)replica.Length / Lags;
        for (int lag = 0; lag < Lags; lag++)
        {
            // The mean over the sample's width, which holds at most one edge.
            double end = (lag + 0.5) * width, late = Math.Min(end % 1 / width, 1);
            float before = replica[((int)end + replica.Length - 1) % replica.Length];
            re[lag] = (float)(late * replica[(int)end] + (1 - late) * before);
        }
        Fft.Forward(re, im);
        return ([.. Places.Select(place => re[place])], [.. Places.Select(place => im[place])]);
    }
}
