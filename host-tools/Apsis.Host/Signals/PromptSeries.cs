using System.Numerics;

namespace Apsis.Host.Signals;

/// <summary>Prompts as the firmware takes them: one for each period of the primary code, in 16 bits.</summary>
internal sealed record PromptSeries(short[] I, short[] Q)
{
    /// <summary>Noise of this size per component hides the rounding and leaves 54 dB for the signal.</summary>
    public const double NoiseCounts = 64;

    public int Count => I.Length;

    /// <summary>
    /// Rounds prompts after multiplying by <paramref name="scale"/>, or by less if they would not fit.
    /// </summary>
    public static PromptSeries Quantise(IReadOnlyList<Complex> prompts, double scale)
    {
        scale = Math.Min(scale, short.MaxValue / Peak(prompts));
        return new PromptSeries(
            [.. prompts.Select(prompt => (short)Math.Round(prompt.Real * scale))],
            [.. prompts.Select(prompt => (short)Math.Round(prompt.Imaginary * scale))]);
    }

    /// <summary>Keeps 16-bit whole numbers as they are, and brings any others to full scale.</summary>
    public static PromptSeries Fit(IReadOnlyList<Complex> prompts)
    {
        bool whole = prompts.All(prompt => double.IsInteger(prompt.Real) && double.IsInteger(prompt.Imaginary));
        return Quantise(prompts, whole ? 1 : double.MaxValue);
    }

    public Complex[] ToComplex() => [.. I.Zip(Q, (i, q) => new Complex(i, q))];

    private static double Peak(IReadOnlyList<Complex> prompts) =>
        prompts.Max(prompt => Math.Max(Math.Abs(prompt.Real), Math.Abs(prompt.Imaginary)));
}
