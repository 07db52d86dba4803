using Apsis.Host.Devices;
using Apsis.Host.Polar.Reference;
using Apsis.Polar;
using Apsis.Receiver.Jobs.Polar;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Polar.Links;

/// <summary>
/// A decoder with its settings: what to tell the board, and the floating-point model of the same thing.
/// </summary>
internal abstract record DecoderChoice(PolarDecoderKind Kind)
{
    /// <summary>What <see cref="PolarDecoder.Work"/> counts.</summary>
    public virtual string WorkUnit => "passes";

    public virtual void Write(MessageWriter settings) => settings.WriteByte((int)Kind);

    /// <summary>Makes the reference decoder, which takes ratios in soft units.</summary>
    /// <param name="codec">The code.</param>
    /// <param name="rounded">
    /// Whether tables are rounded as the board's are, so that the two agree on whole numbers.
    /// </param>
    public abstract Func<double[], ReferenceResult> Reference(ReferenceCodec codec, bool rounded);
}

internal sealed record ScChoice() : DecoderChoice(PolarDecoderKind.Sc)
{
    public override Func<double[], ReferenceResult> Reference(ReferenceCodec codec, bool rounded) =>
        soft => new ReferenceFlip(codec, _ => 0, false).Decode(soft, 0, 0);
}

internal sealed record ListChoice(int[] Sizes, bool Adaptive, int Retries) : DecoderChoice(PolarDecoderKind.List)
{
    public override string WorkUnit => "path passes";

    public override void Write(MessageWriter settings)
    {
        base.Write(settings);
        settings.WriteByte(Sizes.Length);
        Array.ForEach(Sizes, settings.WriteInt16);
        settings.WriteByte(Adaptive ? 1 : 0);
        settings.WriteInt16(Retries);
    }

    public override Func<double[], ReferenceResult> Reference(ReferenceCodec codec, bool rounded)
    {
        ReferenceList list = new(codec, Sizes) { RoundsDoubt = rounded };
        return soft => list.Decode(soft, Adaptive, Retries);
    }
}

internal sealed record FlipChoice(int Retries) : DecoderChoice(PolarDecoderKind.Flip)
{
    public override void Write(MessageWriter settings)
    {
        base.Write(settings);
        settings.WriteInt16(Retries);
    }

    public override Func<double[], ReferenceResult> Reference(ReferenceCodec codec, bool rounded) =>
        soft => new ReferenceFlip(codec, _ => 0, false).Decode(soft, Retries, 1);
}

/// <param name="Alpha">The parameter of the exact metric, or null for the constant metric.</param>
internal sealed record DynamicFlipChoice(int Retries, int MaxOrder, double? Alpha, bool SpecialNodes)
    : DecoderChoice(PolarDecoderKind.DynamicFlip)
{
    private const double Scale = PolarDecoder.SoftScale;

    public override void Write(MessageWriter settings)
    {
        byte[] penalties = Alpha is null
            ? FlipDecoder.ConstantPenalties()
            : [.. Enumerable.Range(0, short.MaxValue).Select(m => (byte)Math.Round(Penalty(m))).TakeWhile(p => p > 0)];
        base.Write(settings);
        settings.WriteInt16(Retries);
        settings.WriteInt16(MaxOrder);
        settings.WriteInt16(penalties.Length);
        settings.WriteBytes(penalties);
        settings.WriteByte(SpecialNodes ? 1 : 0);
    }

    public override Func<double[], ReferenceResult> Reference(ReferenceCodec codec, bool rounded)
    {
        ReferenceFlip flip = new(codec, rounded ? magnitude => Math.Round(Penalty(magnitude)) : Penalty, SpecialNodes);
        return soft => flip.Decode(soft, Retries, MaxOrder);
    }

    private double Penalty(double magnitude) => Scale * (Alpha is { } alpha
        ? Math.Log(1 + Math.Exp(-alpha * magnitude / Scale)) / alpha
        : magnitude / Scale <= 5 ? 1.5 : 0);
}

/// <param name="ThresholdStep">In soft units.</param>
internal sealed record FanoChoice(int ThresholdStep, int MaxSteps) : DecoderChoice(PolarDecoderKind.Fano)
{
    public override string WorkUnit => "nodes";

    public override void Write(MessageWriter settings)
    {
        base.Write(settings);
        settings.WriteInt16(ThresholdStep);
        settings.WriteInt32(MaxSteps);
    }

    public override Func<double[], ReferenceResult> Reference(ReferenceCodec codec, bool rounded) =>
        soft => new ReferenceFano(codec, MaxSteps).Decode(soft, ThresholdStep);
}

internal sealed record InactivationChoice(int MaxUnknowns) : DecoderChoice(PolarDecoderKind.Inactivation)
{
    public override string WorkUnit => "inactivations";

    public override void Write(MessageWriter settings)
    {
        base.Write(settings);
        settings.WriteByte(MaxUnknowns);
    }

    public override Func<double[], ReferenceResult> Reference(ReferenceCodec codec, bool rounded) =>
        soft => codec.SolveErasures(soft).Result;
}
