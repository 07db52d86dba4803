using Apsis.Design.Correlation;

namespace Apsis.Design.Families;

/// <summary>The largest even and odd correlation that a search accepts, in chips.</summary>
internal readonly record struct SearchLimits(int AutoEven, int AutoOdd, int CrossEven, int CrossOdd);

/// <summary>A family that takes a candidate only if its cross-correlation with every member is within limits.</summary>
internal sealed class GrowingFamily
{
    private readonly CodeBank _bank;
    private readonly Correlator _correlator;
    private readonly Peaks _limits;

    public GrowingFamily(int length, SearchLimits limits)
    {
        _bank = new CodeBank(length);
        _correlator = new Correlator(_bank.Transform, length);
        _limits = new Peaks(limits.CrossEven, limits.CrossOdd, int.MaxValue);
    }

    public bool TryAdd(byte[] candidate)
    {
        Spectrum probe = _correlator.Probe(candidate);
        foreach (Spectrum members in _bank.Spectra)
        {
            _correlator.Cross(probe, members);
            if (!_correlator[0].FindPeaks().IsWithin(_limits) || !_correlator[1].FindPeaks().IsWithin(_limits))
                return false;
        }

        _bank.Add(candidate);
        return true;
    }
}
