using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace Apsis.Host.Signals;

/// <summary>A vectorised single-precision FFT for correlation. In place, unscaled, and safe to share.</summary>
/// <remarks>
/// Spectra are in bit-reversed order, which a product of spectra does not mind and which saves both permutations.
/// Math.NET's managed transform is scalar and too slow for the 10^5 transforms of one acquisition.
/// </remarks>
internal sealed class Fft
{
    private const int Width = 8;
    private const float Diagonal = 0.70710678f;

    // By log2 of a block's length in vectors: for each butterfly the cosines and sines of w, w^2 and w^3.
    private readonly Lanes[][] _twiddles;

    public Fft(int size)
    {
        if (size < Width || !BitOperations.IsPow2(size))
            throw new ArgumentException("The size is a power of two, at least 8.", nameof(size));

        Size = size;
        int levels = BitOperations.Log2((uint)(size / Width));
        _twiddles = new Lanes[levels + 1][];
        for (int level = levels; level > 0; level -= 2)
            _twiddles[level] = Twiddles(Width << level, Math.Max(1, 1 << level >> 2));
    }

    public int Size { get; }

    /// <summary>Multiplies a spectrum by the conjugate of another. The product may replace either.</summary>
    public static void MultiplyConjugate(
        ReadOnlySpan<float> re, ReadOnlySpan<float> im, ReadOnlySpan<float> otherRe, ReadOnlySpan<float> otherIm,
        Span<float> productRe, Span<float> productIm)
    {
        ReadOnlySpan<Lanes> ar = MemoryMarshal.Cast<float, Lanes>(re), ai = MemoryMarshal.Cast<float, Lanes>(im);
        ReadOnlySpan<Lanes> br = MemoryMarshal.Cast<float, Lanes>(otherRe);
        ReadOnlySpan<Lanes> bi = MemoryMarshal.Cast<float, Lanes>(otherIm);
        Span<Lanes> pr = Vectors(productRe), pi = Vectors(productIm);
        for (int n = 0; n < ar.Length; n++)
            (pr[n], pi[n]) = TurnBack(ar[n], ai[n], br[n], bi[n]);
    }

    /// <summary>Where in a spectrum a frequency lies. The same call leads back.</summary>
    public int Place(int frequency)
    {
        int place = 0;
        for (int bit = 1; bit < Size; bit <<= 1, frequency >>= 1)
            place = (place << 1) | (frequency & 1);
        return place;
    }

    /// <summary>Turns samples into their spectrum, in bit-reversed order.</summary>
    public void Forward(Span<float> re, Span<float> im) => Split(Vectors(re[..Size]), Vectors(im[..Size]));

    /// <summary>Turns a bit-reversed spectrum into <see cref="Size"/> times its samples.</summary>
    public void Inverse(Span<float> re, Span<float> im) => Join(Vectors(re[..Size]), Vectors(im[..Size]));

    private static Span<Lanes> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Lanes>(values);

    private static Lanes[] Twiddles(int length, int butterflies)
    {
        var table = new Lanes[6 * butterflies];
        Span<float> values = MemoryMarshal.Cast<Lanes, float>(table.AsSpan());
        for (int n = 0; n < butterflies * Width; n++)
        {
            for (int power = 1; power <= 3; power++)
            {
                (double sine, double cosine) = double.SinCosPi(2.0 * n * power / length);
                int at = (6 * (n / Width) + 2 * (power - 1)) * Width + n % Width;
                values[at] = (float)cosine;
                values[at + Width] = (float)sine;
            }
        }
        return table;
    }

    // Decimation in frequency, two stages a pass. Going depth first keeps the small blocks in the cache.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(Span<Lanes> re, Span<Lanes> im)
    {
        Lanes[] w = _twiddles[BitOperations.Log2((uint)re.Length)];
        int quarter = re.Length / 4;
        if (re.Length == 2)
        {
            (Lanes r, Lanes i) = TurnBack(re[0] - re[1], im[0] - im[1], w[0], w[1]);
            (re[0], im[0], re[1], im[1]) = (re[0] + re[1], im[0] + im[1], r, i);
        }
        for (int a = 0; a < quarter; a++)
        {
            int b = a + quarter, c = b + quarter, d = c + quarter;
            Lanes sumR = re[a] + re[c], sumI = im[a] + im[c], oddR = re[b] + re[d], oddI = im[b] + im[d];
            Lanes lessR = re[a] - re[c], lessI = im[a] - im[c], turnR = im[b] - im[d], turnI = re[d] - re[b];
            (re[a], im[a]) = (sumR + oddR, sumI + oddI);
            (re[b], im[b]) = TurnBack(sumR - oddR, sumI - oddI, w[6 * a + 2], w[6 * a + 3]);
            (re[c], im[c]) = TurnBack(lessR + turnR, lessI + turnI, w[6 * a], w[6 * a + 1]);
            (re[d], im[d]) = TurnBack(lessR - turnR, lessI - turnI, w[6 * a + 4], w[6 * a + 5]);
        }

        if (quarter > 1)
        {
            for (int start = 0; start < re.Length; start += quarter)
                Split(re.Slice(start, quarter), im.Slice(start, quarter));
            return;
        }
        for (int n = 0; n < re.Length; n++)
        {
            (Lanes r, Lanes i) = TurnBack(Halves(re[n]), Halves(im[n]), EighthCosines, EighthSines);
            (r, i) = TurnBack(Quarters(r), Quarters(i), QuarterCosines, QuarterSines);
            (re[n], im[n]) = (Neighbours(r), Neighbours(i));
        }
    }

    // The steps of Split, undone in reverse order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(Span<Lanes> re, Span<Lanes> im)
    {
        int quarter = re.Length / 4;
        if (quarter > 1)
        {
            for (int start = 0; start < re.Length; start += quarter)
                Join(re.Slice(start, quarter), im.Slice(start, quarter));
        }
        else
        {
            for (int n = 0; n < re.Length; n++)
            {
                (Lanes r, Lanes i) = Turn(Neighbours(re[n]), Neighbours(im[n]), QuarterCosines, QuarterSines);
                (r, i) = Turn(Quarters(r), Quarters(i), EighthCosines, EighthSines);
                (re[n], im[n]) = (Halves(r), Halves(i));
            }
        }

        Lanes[] w = _twiddles[BitOperations.Log2((uint)re.Length)];
        if (re.Length == 2)
        {
            (Lanes r, Lanes i) = Turn(re[1], im[1], w[0], w[1]);
            (re[0], im[0], re[1], im[1]) = (re[0] + r, im[0] + i, re[0] - r, im[0] - i);
        }
        for (int a = 0; a < quarter; a++)
        {
            int b = a + quarter, c = b + quarter, d = c + quarter;
            (Lanes br, Lanes bi) = Turn(re[b], im[b], w[6 * a + 2], w[6 * a + 3]);
            (Lanes cr, Lanes ci) = Turn(re[c], im[c], w[6 * a], w[6 * a + 1]);
            (Lanes dr, Lanes di) = Turn(re[d], im[d], w[6 * a + 4], w[6 * a + 5]);
            Lanes sumR = re[a] + br, sumI = im[a] + bi, lessR = re[a] - br, lessI = im[a] - bi;
            Lanes oddR = cr + dr, oddI = ci + di, turnR = di - ci, turnI = cr - dr;
            (re[a], im[a]) = (sumR + oddR, sumI + oddI);
            (re[b], im[b]) = (lessR + turnR, lessI + turnI);
            (re[c], im[c]) = (sumR - oddR, sumI - oddI);
            (re[d], im[d]) = (lessR - turnR, lessI - turnI);
        }
    }

    // The last three stages lie within one vector: butterflies between lanes 4, 2 and 1 apart, and their twiddles.
    private static Lanes EighthCosines => Vector256.Create(1, 1, 1, 1, 1, Diagonal, 0, -Diagonal);

    private static Lanes EighthSines => Vector256.Create(0, 0, 0, 0, 0, Diagonal, 1, Diagonal);

    private static Lanes QuarterCosines => Vector256.Create(1f, 1, 1, 0, 1, 1, 1, 0);

    private static Lanes QuarterSines => Vector256.Create(0f, 0, 0, 1, 0, 0, 0, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Halves(Lanes x) => Vector256.MultiplyAddEstimate(
        x,
        Vector256.Create(1f, 1, 1, 1, -1, -1, -1, -1),
        Vector256.Shuffle(x, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Quarters(Lanes x) => Vector256.MultiplyAddEstimate(
        x,
        Vector256.Create(1f, 1, -1, -1, 1, 1, -1, -1),
        Vector256.Shuffle(x, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Neighbours(Lanes x) => Vector256.MultiplyAddEstimate(
        x,
        Vector256.Create(1f, -1, 1, -1, 1, -1, 1, -1),
        Vector256.Shuffle(x, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes Re, Lanes Im) Turn(Lanes re, Lanes im, Lanes cosine, Lanes sine) =>
        (re * cosine - im * sine, Vector256.MultiplyAddEstimate(re, sine, im * cosine));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes Re, Lanes Im) TurnBack(Lanes re, Lanes im, Lanes cosine, Lanes sine) =>
        (Vector256.MultiplyAddEstimate(im, sine, re * cosine), im * cosine - re * sine);
}
