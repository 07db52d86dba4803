using System.Numerics;
using System.Runtime.CompilerServices;
using Apsis.Host.Signals;

namespace Apsis.Design.Correlation;

/// <summary>Complex samples or their spectrum. Codes are real, so one of these carries two: one in each part.</summary>
internal sealed class Spectrum(Fft fft)
{
    public float[] Real { get; } = new float[fft.Size];

    public float[] Imaginary { get; } = new float[fft.Size];

    public float[] this[int part] => part == 0 ? Real : Imaginary;

    /// <summary>A transform so long that no two lags of codes of this length share a sample.</summary>
    public static Fft TransformFor(int length) =>
        new((int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2 * length, 16)));

    /// <summary>Becomes the spectrum of two codes, padded with zeros. Chips 0 and 1 are sent as +1 and -1.</summary>
    public void Load(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, float amplitude = 1)
    {
        Fill(Real, first, amplitude);
        Fill(Imaginary, second, amplitude);
        Forward();
    }

    public void Clear()
    {
        Array.Clear(Real);
        Array.Clear(Imaginary);
    }

    public void Forward() => fft.Forward(Real, Imaginary);

    public void Inverse() => fft.Inverse(Real, Imaginary);

    /// <summary>Becomes the spectrum of the sum over n of probe[n] signal[n + lag]. Either may be this one.</summary>
    public void Correlate(Spectrum probe, Spectrum signal) =>
        Fft.MultiplyConjugate(signal.Real, signal.Imaginary, probe.Real, probe.Imaginary, Real, Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Spectrum other)
    {
        for (int i = 0; i < Real.Length; i += Vector<float>.Count)
        {
            (new Vector<float>(Real, i) + new Vector<float>(other.Real, i)).CopyTo(Real, i);
            (new Vector<float>(Imaginary, i) + new Vector<float>(other.Imaginary, i)).CopyTo(Imaginary, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(float[] samples, ReadOnlySpan<byte> chips, float amplitude)
    {
        ReadOnlySpan<float> levels = [amplitude, -amplitude];
        for (int i = 0; i < chips.Length; i++)
            samples[i] = levels[chips[i] & 1];
        samples.AsSpan(chips.Length).Clear();
    }
}
