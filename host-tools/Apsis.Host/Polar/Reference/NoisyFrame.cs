using Apsis.Host.Polar.Codes;
using Apsis.Polar;

namespace Apsis.Host.Polar.Reference;

/// <summary>
/// A random payload and its codeword from the reference encoder, with unit Gaussian noise for each bit.
/// </summary>
internal sealed record NoisyFrame(bool[] Data, bool[] Codeword, double[] Noise)
{
    public static NoisyFrame Draw(ReferenceCodec codec, SeededRandom random)
    {
        bool[] data = BitRows.Unpack(random.Bytes((codec.DataBits + 7) / 8), codec.DataBits);
        bool[] codeword = codec.Encode(data);
        return new NoisyFrame(data, codeword, Array.ConvertAll(codeword, _ => random.NextGaussian()));
    }

    /// <summary>Rounds ratios to what the board takes.</summary>
    public static sbyte[] Quantise(double[] soft) =>
        Array.ConvertAll(soft, value => (sbyte)Math.Clamp(Math.Round(value), -sbyte.MaxValue, sbyte.MaxValue));

    /// <summary>The ratios, in soft units, after a BPSK AWGN channel.</summary>
    public double[] Received(double ebN0Db)
    {
        double mean = BitChannels.MeanRatio((double)Data.Length / Codeword.Length, ebN0Db);
        double deviation = Math.Sqrt(2 * mean);
        double[] soft = new double[Codeword.Length];
        for (int i = 0; i < soft.Length; i++)
            soft[i] = PolarDecoder.SoftScale * ((Codeword[i] ? -mean : mean) + (deviation * Noise[i]));

        return soft;
    }

    /// <summary>The signs that are left after an erasure channel.</summary>
    public double[] Erased(double chance, SeededRandom random) =>
        Array.ConvertAll(Codeword, bit => random.NextDouble() < chance ? 0.0 : bit ? -1 : 1);
}
