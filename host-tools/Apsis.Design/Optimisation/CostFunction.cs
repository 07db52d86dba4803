using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apsis.Design.Optimisation;

/// <summary>The magnitude of a correlation value raised to a power, scaled to stay within single precision.</summary>
internal sealed class CostFunction
{
    public const int MaxPower = 16;

    private readonly int _power;
    private readonly int _length;
    private readonly float _scale;

    public CostFunction(int power, int length)
    {
        (_power, _length) = (power, length);

        // A typical peak costs about 1, and a power of two scales without rounding.
        _scale = 1f / BitOperations.RoundUpToPowerOf2((uint)(3 * Math.Sqrt(length)));
    }

    public double Of(int value) => Math.Pow(Math.Abs(value) * (double)_scale, _power);

    /// <summary>Turns a cost into the paper's objective, in which correlations are divided by the length.</summary>
    public double Objective(double cost) => cost / Of(_length);

    /// <summary>The cost of <c>row + step * change</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(ReadOnlySpan<short> row, ReadOnlySpan<short> change, short step)
    {
        int width = Vector<short>.Count, lag = 0;
        Vector<float> sum = default;
        for (; lag <= row.Length - width; lag += width)
            sum += Of(new Vector<short>(row[lag..]) + (new Vector<short>(change[lag..]) * step));

        Span<short> rest = stackalloc short[width];
        for (int i = 0; i < width; i++, lag++)
            rest[i] = (short)(lag < row.Length ? row[lag] + (change[lag] * step) : 0);
        return Vector.Sum(sum + Of(new Vector<short>(rest)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Of(Vector<short> values)
    {
        Vector.Widen(Vector.Abs(values), out Vector<int> lower, out Vector<int> upper);
        Vector<float> a = Vector.ConvertToSingle(lower) * _scale, b = Vector.ConvertToSingle(upper) * _scale;
        Vector<float> powerA = a, powerB = b;
        for (int bit = BitOperations.Log2((uint)_power) - 1; bit >= 0; bit--)
        {
            powerA *= powerA;
            powerB *= powerB;
            if (((_power >> bit) & 1) != 0)
            {
                powerA *= a;
                powerB *= b;
            }
        }

        return powerA + powerB;
    }
}
