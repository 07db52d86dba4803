using Apsis.Host.Signals;

namespace Apsis.Design.Correlation;

/// <summary>Codes of one length and their spectra. Code c is part c % 2 of spectrum c / 2.</summary>
internal sealed class CodeBank(int length)
{
    private readonly List<byte[]> _codes = [];
    private readonly List<Spectrum> _spectra = [];

    public CodeBank(IReadOnlyList<byte[]> codes)
        : this(codes[0].Length)
    {
        foreach (byte[] code in codes)
            Add(code);
    }

    public int Length => length;

    public Fft Transform { get; } = Spectrum.TransformFor(length);

    public IReadOnlyList<byte[]> Codes => _codes;

    public IReadOnlyList<Spectrum> Spectra => _spectra;

    public void Add(byte[] code)
    {
        if (_codes.Count % 2 == 0)
            _spectra.Add(new Spectrum(Transform));
        _codes.Add(code);
        Refresh(_codes.Count - 1);
    }

    /// <summary>Transforms a code again after its chips were changed in place.</summary>
    public void Refresh(int code) => _spectra[code / 2].Load(_codes[code & ~1], _codes.ElementAtOrDefault(code | 1));
}
