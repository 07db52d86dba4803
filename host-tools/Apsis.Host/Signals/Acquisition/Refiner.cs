using System.Numerics;
using Apsis.Signals;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>A satellite found in a recording.</summary>
/// <param name="Prn">Its number.</param>
/// <param name="Doppler">In hertz from the nominal carrier, the receiver's clock error included.</param>
/// <param name="CodeStart">Seconds from the first sample to the first start of the primary code.</param>
/// <param name="Cn0">In dB-Hz: prompt power over the power away from the peak.</param>
/// <param name="Prompts">One for each whole period from the code start on.</param>
internal sealed record Detection(int Prn, double Doppler, double CodeStart, double Cn0, PromptSeries Prompts);

/// <summary>Measures a peak of the search over the whole recording, at its own rate. Not thread-safe.</summary>
internal sealed class Refiner
{
    // The scan reaches past the side peaks of BOC(1,1), half a chip out, in case the search stopped on one.
    private const int ScanSteps = 6;
    private const double ScanChips = 0.125;
    private const int ScanPeriods = 125;
    private const double StartToleranceChips = 0.1;

    private readonly Recording _recording;
    private readonly Signal _signal;
    private readonly double _intermediateFrequency;
    private readonly Downconverter _converter;
    private readonly float[] _replica; // Two periods, for shifts.
    private readonly float[] _re, _im;

    public Refiner(Recording recording, Signal signal, double intermediateFrequency, byte[] primary)
    {
        _recording = recording;
        _signal = signal;
        _intermediateFrequency = intermediateFrequency;
        _converter = new Downconverter(recording);
        float[] replica = signal.Replica(primary);
        _replica = [.. replica, .. replica];
        _re = new float[replica.Length];
        _im = new float[replica.Length];
    }

    /// <summary>The satellite, or null if the peak turns out to be the trace of something stronger.</summary>
    public Detection? Measure(int prn, Peak peak)
    {
        double start = ScanCodePhase(peak.CodeStart, peak.Doppler);
        double doppler = peak.Doppler + ResidualFrequency(start, peak);
        double period = _signal.PeriodAt(doppler);

        // A code that starts with the recording must not be reported a whole period late for an error of rounding.
        start = (start + period) % period;
        if (period - start < StartToleranceChips / _signal.ChipRate)
            start = 0;

        // Series 0 is the prompt; the others have the code shifted by whole chips.
        int count = Periods(start, doppler);
        int spacing = _signal.PrimaryLength / (1 + LeakTest.OffPeakSeries) * (_re.Length / _signal.PrimaryLength);
        Complex[][] series = [.. Enumerable.Range(0, 1 + LeakTest.OffPeakSeries).Select(_ => new Complex[count])];
        for (int n = 0; n < count; n++)
        {
            Despread(start + n * period, doppler);
            for (int shift = 0; shift < series.Length; shift++)
                series[shift][n] = Dot(0, _re.Length, shift * spacing);
        }

        double noise = series[1..].Average(values => values.Average(Power));
        double snr = series[0].Average(Power) / noise - 1;
        var prompts = PromptSeries.Quantise(series[0], PromptSeries.NoiseCounts / Math.Sqrt(noise / 2));
        return snr > 0 && !LeakTest.IsLeak(series[0], series[1..], noise)
            ? new Detection(prn, doppler, start, 10 * Math.Log10(snr / _signal.Period), prompts)
            : null;
    }

    private static double Power(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    private int Periods(double start, double doppler) => Math.Clamp(
        (int)((_recording.Duration - start) / _signal.PeriodAt(doppler)), 1, SecondaryCodeSynchroniser.MaxPrompts);

    private double ScanCodePhase(double start, double doppler)
    {
        double period = _signal.PeriodAt(doppler), step = ScanChips / _signal.ChipRate;
        double first = start - ScanSteps * step;
        var power = new double[2 * ScanSteps + 1];
        for (int n = 0; n < Math.Min(Periods(start, doppler), ScanPeriods); n++)
        {
            double from = first + n * period;
            _converter.Load(from, from + period + power.Length * step, _intermediateFrequency + doppler);
            for (int offset = 0; offset < power.Length; offset++)
            {
                _converter.Integrate(from + offset * step, period, _re, _im);
                power[offset] += Power(Dot(0, _re.Length, 0));
            }
        }

        int best = Enumerable.Range(1, power.Length - 2).MaxBy(offset => power[offset]);
        double early = power[best - 1], late = power[best + 1], curvature = 2 * power[best] - early - late;
        return first + step * (best + (curvature > 0 ? Math.Clamp((late - early) / (2 * curvature), -1, 1) : 0));
    }

    // Squaring removes every sign, but cannot tell frequencies half a turn a period apart. The turn from the first half
    // of each period to the second is coarser and can.
    private double ResidualFrequency(double start, Peak peak)
    {
        double period = _signal.PeriodAt(peak.Doppler);
        var squares = new Complex[Periods(start, peak.Doppler)];
        Complex halfTurn = 0;
        for (int n = 0; n < squares.Length; n++)
        {
            Despread(start + n * period, peak.Doppler);
            Complex first = Dot(0, _re.Length / 2, 0), second = Dot(_re.Length / 2, _re.Length, 0);
            halfTurn += second * Complex.Conjugate(first);
            squares[n] = (first + second) * (first + second);
        }

        double coarse = halfTurn.Phase / Math.PI, reach = peak.DopplerStep * period;
        (double centre, reach) = reach < 0.25 && Math.Abs(coarse) < 0.3 ? (0, reach) : (coarse, 0.25);
        double step = 1.0 / (32 * squares.Length);
        int steps = squares.Length == 1 ? 0 : (int)(reach / step);
        return Enumerable.Range(-steps, 2 * steps + 1).Select(n => centre + n * step).MaxBy(turns =>
        {
            Complex turn = Complex.FromPolarCoordinates(1, 2 * Math.Tau * turns), sum = 0;
            foreach (Complex square in squares)
                sum = sum * turn + square;
            return Power(sum);
        }) / period;
    }

    private void Despread(double start, double doppler)
    {
        double period = _signal.PeriodAt(doppler);
        _converter.Load(start, start + period, _intermediateFrequency + doppler);
        _converter.Integrate(start, period, _re, _im);
    }

    private Complex Dot(int from, int to, int shift)
    {
        Vector<float> re = default, im = default;
        int n = from;
        for (; n <= to - Vector<float>.Count; n += Vector<float>.Count)
        {
            var code = new Vector<float>(_replica, n + shift);
            re += code * new Vector<float>(_re, n);
            im += code * new Vector<float>(_im, n);
        }
        var sum = new Complex(Vector.Sum(re), Vector.Sum(im));
        for (; n < to; n++)
            sum += _replica[n + shift] * new Complex(_re[n], _im[n]);
        return sum;
    }
}
