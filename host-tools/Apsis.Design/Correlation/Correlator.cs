using Apsis.Host.Signals;

namespace Apsis.Design.Correlation;

/// <summary>Correlates codes of one length at all lags. One per thread; a call replaces the last result.</summary>
internal sealed class Correlator(Fft transform, int length)
{
    /// <summary>Correlation values are stored in 16 bits.</summary>
    public const int MaxLength = short.MaxValue;

    private readonly Spectrum _result = new(transform);

    /// <summary>The result of <see cref="Cross"/> for the code in one part of the spectrum.</summary>
    public Lags this[int part] => new(_result[part].AsSpan(0, length), _result[part].AsSpan(^length));

    /// <summary>Transforms the first code of some pairs, taking out the gain of the inverse transform.</summary>
    public Spectrum Probe(byte[] code)
    {
        var probe = new Spectrum(transform);
        probe.Load(code, [], 1f / transform.Size);
        return probe;
    }

    /// <summary>Correlates a probe with both codes of a spectrum from a <see cref="CodeBank"/>.</summary>
    public void Cross(Spectrum probe, Spectrum codes)
    {
        _result.Correlate(probe, codes);
        _result.Inverse();
    }

    /// <summary>The autocorrelation, with 0 in place of the main lobe.</summary>
    public Lags Auto(byte[] code)
    {
        _result.Load(code, [], 1 / MathF.Sqrt(transform.Size));
        Cross(_result, _result);
        _result.Real[0] = 0;
        return this[0];
    }
}
