using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apsis.Design.Correlation;

/// <summary>The even or odd autocorrelation of one code, kept up to date in O(length) as its chips change.</summary>
internal sealed class RunningAutocorrelation
{
    private readonly int _length;
    private readonly short _neighbourSign;
    private readonly short[] _forward;   // Three periods as sent, so that no lag needs a modulo.
    private readonly short[] _backward;
    private readonly short[] _sidelobes; // Lags 1 to length / 2; the others mirror them.

    /// <summary>Starts with a code of all zeros.</summary>
    public RunningAutocorrelation(int length, bool odd)
    {
        _length = length;
        _neighbourSign = (short)(odd ? -1 : 1);
        _forward = new short[3 * length];
        _forward.AsSpan().Fill(_neighbourSign);
        _forward.AsSpan(length, length).Fill(1);
        _backward = [.. _forward];
        _sidelobes = [.. Enumerable.Range(1, length / 2).Select(lag => (short)(odd ? length - (2 * lag) : length))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int index, byte chip)
    {
        short sign = (short)(1 - (2 * chip));
        if (_forward[_length + index] == sign)
            return;

        int mirror = _length - 1 - index;
        ReadOnlySpan<short> later = _forward.AsSpan(_length + index + 1);
        ReadOnlySpan<short> earlier = _backward.AsSpan(_length + mirror + 1);
        short[] sidelobes = _sidelobes;
        short step = (short)(2 * sign);
        int i = 0;
        for (; i <= sidelobes.Length - Vector<short>.Count; i += Vector<short>.Count)
        {
            Vector<short> change = (new Vector<short>(later[i..]) + new Vector<short>(earlier[i..])) * step;
            (new Vector<short>(sidelobes, i) + change).CopyTo(sidelobes, i);
        }

        for (; i < sidelobes.Length; i++)
            sidelobes[i] += (short)((later[i] + earlier[i]) * step);

        for (int period = 0; period < 3; period++)
        {
            short sent = (short)(period == 1 ? sign : sign * _neighbourSign);
            _forward[(period * _length) + index] = _backward[(period * _length) + mirror] = sent;
        }
    }

    public bool IsWithin(int limit) => !_sidelobes.AsSpan().ContainsAnyExceptInRange((short)-limit, (short)limit);
}
