using System.Numerics;
using Apsis.Host;
using Apsis.Tests.Families;

namespace Apsis.Tests.Optimisation;

/// <summary>The published descent at power 6, one sample a step: a random chip is flipped if that helps.</summary>
internal sealed class SampledDescent
{
    private readonly byte[][] _codes;
    private readonly float[][][] _correlations;
    private readonly float[][] _backwards; // Two periods of signs in reverse, so that no lag needs a modulo.
    private readonly float[] _mirrored;
    private readonly int _length;

    /// <param name="codes">Changed in place.</param>
    public SampledDescent(byte[][] codes)
    {
        (_codes, _length, _mirrored) = (codes, codes[0].Length, new float[codes[0].Length]);
        _backwards = [.. codes.Select(code => Enumerable.Range(0, 2 * _length)
            .Select(k => (float)Direct.Sign(code[((2 * _length) - k) % _length])).ToArray())];
        _correlations = [.. codes.Select(_ => codes.Select(_ => new float[_length]).ToArray())];
        for (int a = 0; a < codes.Length; a++)
        {
            for (int other = 0; other < codes.Length; other++)
            {
                for (int chip = 0; chip < _length; chip++)
                    Add(_correlations[a][other], Shifted(other, chip), Direct.Sign(codes[a][chip]));
            }

            _correlations[a][a][0] = 0;
        }
    }

    public void Step(SeededRandom random)
    {
        (int code, int chip) = (random.Next(_codes.Length), random.Next(_length));
        float step = -2 * Direct.Sign(_codes[code][chip]);
        ReadOnlySpan<float> own = Shifted(code, chip);
        for (int lag = 1; lag < _length; lag++)
            _mirrored[lag] = own[lag] + own[_length - lag];
        ReadOnlySpan<float> Change(int other) => other == code ? _mirrored : Shifted(other, chip);
        if (Enumerable.Range(0, _codes.Length).Sum(other => Rise(_correlations[code][other], Change(other), step)) >= 0)
            return;

        for (int other = 0; other < _codes.Length; other++)
        {
            Add(_correlations[code][other], Change(other), step);
            _correlations[code][other].CopyTo(_correlations[other][code], 0);
            _correlations[other][code].AsSpan(1).Reverse();
        }

        _codes[code][chip] ^= 1;
        _backwards[code][(_length - chip) % _length] *= -1;
        _backwards[code][((_length - chip) % _length) + _length] *= -1;
    }

    private static void Add(float[] values, ReadOnlySpan<float> change, float step)
    {
        int lag = 0;
        for (; lag <= values.Length - Vector<float>.Count; lag += Vector<float>.Count)
            (new Vector<float>(values, lag) + (step * new Vector<float>(change[lag..]))).CopyTo(values, lag);
        for (; lag < values.Length; lag++)
            values[lag] += step * change[lag];
    }

    private static double Rise(float[] values, ReadOnlySpan<float> change, float step)
    {
        static Vector<float> Sixth(Vector<float> x) => x * x * x * (x * x * x);
        Vector<float> sum = default;
        int lag = 0;
        for (; lag <= values.Length - Vector<float>.Count; lag += Vector<float>.Count)
        {
            var before = new Vector<float>(values, lag);
            sum += Sixth(before + (step * new Vector<float>(change[lag..]))) - Sixth(before);
        }

        float rise = Vector.Sum(sum);
        for (; lag < values.Length; lag++)
            rise += (Sixth(new(values[lag] + (step * change[lag]))) - Sixth(new(values[lag])))[0];
        return rise;
    }

    private ReadOnlySpan<float> Shifted(int code, int chip) => _backwards[code].AsSpan(_length - chip, _length);
}
