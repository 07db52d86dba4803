using Apsis.Fec.Links;

namespace Apsis.Host.Simulation;

/// <summary>What happens to a frame on the way. A channel keeps no state between frames.</summary>
internal abstract class Channel
{
    /// <summary>Whether the receiver has only hard decisions.</summary>
    public virtual bool IsHard => false;

    /// <summary>Gives one value per bit of the frame, as <see cref="Link.DecodeSoft"/> takes them.</summary>
    public abstract void Transmit(byte[] frame, Span<sbyte> values, SeededRandom random);

    /// <summary>+1 for a 0 bit, -1 for a 1.</summary>
    protected static int Sign(byte[] frame, int bit) => 1 - (2 * ((frame[bit >> 3] >> (~bit & 7)) & 1));

    /// <summary>A log-likelihood ratio in quarters. It never rounds to 0, which would mean an erasure.</summary>
    protected static sbyte Quantise(double ratio)
    {
        int steps = (int)Math.Clamp((4 * Math.Abs(ratio)) + 0.5, 1, sbyte.MaxValue);
        return (sbyte)(ratio < 0 ? -steps : steps);
    }
}

/// <summary>Flips each bit with one probability.</summary>
internal sealed class SymmetricChannel(double errorRate) : Channel
{
    public override bool IsHard => true;

    public override void Transmit(byte[] frame, Span<sbyte> values, SeededRandom random)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = (sbyte)(random.NextDouble() < errorRate ? -Sign(frame, i) : Sign(frame, i));
    }
}

/// <summary>Erases each bit with one probability.</summary>
internal sealed class ErasureChannel(double erasureRate) : Channel
{
    public override void Transmit(byte[] frame, Span<sbyte> values, SeededRandom random)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = (sbyte)(random.NextDouble() < erasureRate ? 0 : sbyte.MaxValue * Sign(frame, i));
    }
}

/// <summary>Gilbert's two states: no errors between bursts, and random bits within them.</summary>
/// <param name="errorRate">The mean over both states, below 0.25.</param>
/// <param name="burstBits">The mean length of a burst.</param>
internal sealed class BurstChannel(double errorRate, double burstBits) : Channel
{
    public override bool IsHard => true;

    public override void Transmit(byte[] frame, Span<sbyte> values, SeededRandom random)
    {
        double share = 2 * errorRate;
        double leave = 1 / burstBits, enter = leave * share / (1 - share);
        bool inBurst = random.NextDouble() < share;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (sbyte)(inBurst && random.Next(2) == 0 ? -Sign(frame, i) : Sign(frame, i));
            inBurst ^= random.NextDouble() < (inBurst ? leave : enter);
        }
    }
}

/// <summary>Coherent BPSK in white Gaussian noise.</summary>
/// <param name="symbolSnr">Es/N0 as a ratio.</param>
internal sealed class BpskChannel(double symbolSnr) : Channel
{
    public override void Transmit(byte[] frame, Span<sbyte> values, SeededRandom random)
    {
        double deviation = Math.Sqrt(0.5 / symbolSnr);
        for (int i = 0; i < values.Length; i++)
            values[i] = Quantise(4 * symbolSnr * (Sign(frame, i) + (deviation * random.NextGaussian())));
    }
}

/// <summary>Orthogonal binary FSK in white Gaussian noise, detected by the envelopes of its two tones.</summary>
/// <param name="symbolSnr">Es/N0 as a ratio.</param>
internal sealed class FskChannel(double symbolSnr) : Channel
{
    public override void Transmit(byte[] frame, Span<sbyte> values, SeededRandom random)
    {
        // With unit noise in each component, a tone's likelihood is I0(amplitude x envelope).
        double amplitude = Math.Sqrt(2 * symbolSnr);
        for (int i = 0; i < values.Length; i++)
        {
            double sent = double.Hypot(amplitude + random.NextGaussian(), random.NextGaussian());
            double other = double.Hypot(random.NextGaussian(), random.NextGaussian());
            values[i] = Quantise(Sign(frame, i) * (LogBessel(amplitude * sent) - LogBessel(amplitude * other)));
        }
    }

    private static double LogBessel(double x) =>
        x < 100 ? Math.Log(MathNet.Numerics.SpecialFunctions.BesselI0(x)) : x - (Math.Log(Math.Tau * x) / 2);
}
