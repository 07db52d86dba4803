using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>
/// Brings a stretch of a recording to zero frequency, and integrates it over any grid. Not thread-safe.
/// </summary>
/// <remarks>
/// It keeps the running sum, so an interval costs the same however many samples it spans and wherever between them it
/// starts. Sample n lasts from n - 1/2 to n + 1/2, and there is silence before and after the recording.
/// </remarks>
internal sealed class Downconverter(Recording recording)
{
    private Complex[] _sums = [];
    private int _first;

    /// <summary>Prepares the time from <paramref name="start"/> to <paramref name="end"/>, in seconds.</summary>
    public void Load(double start, double end, double frequency)
    {
        _first = (int)Math.Floor(start * recording.Rate) - 1;
        int count = (int)Math.Ceiling(end * recording.Rate) + 3 - _first;
        if (_sums.Length <= count)
            _sums = new Complex[count + 16];

        double turns = -frequency / recording.Rate;
        Complex step = Complex.FromPolarCoordinates(1, Math.Tau * turns);
        Complex carrier = Complex.FromPolarCoordinates(1, Math.Tau * (turns * _first % 1)), sum = 0;
        float[] i = recording.I, q = recording.Q;
        for (int n = 0; n < count; n++)
        {
            int at = _first + n;
            if (at >= 0 && at < i.Length)
                sum += new Complex(i[at], q[at]) * carrier;
            _sums[n + 1] = sum;
            carrier *= step;
        }
    }

    /// <summary>
    /// Divides <paramref name="duration"/> seconds equally among the outputs and integrates each part.
    /// </summary>
    public void Integrate(double start, double duration, Span<float> re, Span<float> im)
    {
        double origin = start * recording.Rate + 0.5 - _first, width = duration * recording.Rate / re.Length;
        Complex previous = SumTo(origin);
        for (int n = 0; n < re.Length; n++)
        {
            Complex next = SumTo(origin + (n + 1) * width);
            re[n] = (float)(next.Real - previous.Real);
            im[n] = (float)(next.Imaginary - previous.Imaginary);
            previous = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Complex SumTo(double position)
    {
        int whole = double.ConvertToIntegerNative<int>(position);
        Complex before = _sums[whole], after = _sums[whole + 1];
        double part = position - whole;
        return new Complex(
            before.Real + part * (after.Real - before.Real),
            before.Imaginary + part * (after.Imaginary - before.Imaginary));
    }
}
