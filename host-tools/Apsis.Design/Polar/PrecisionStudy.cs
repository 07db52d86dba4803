using Apsis.Host;
using Apsis.Host.Polar.Links;
using Apsis.Host.Polar.Reference;
using Apsis.Polar;

namespace Apsis.Design.Polar;

/// <summary>What fixed point costs: the board's decoder and the floating reference on the very same noise.</summary>
/// <param name="Frames">Frames sent.</param>
/// <param name="FixedErrors">Frames that the board's decoder lost.</param>
/// <param name="FloatingErrors">Frames that the reference lost.</param>
/// <param name="Disagreements">Frames that just one of them lost.</param>
/// <param name="HelpedErrors">Frames that the board's decoder lost with <see cref="HelpDb"/> more signal.</param>
/// <param name="Work">The board decoder's work, summed over the frames.</param>
internal sealed record PrecisionStudy(
    int Frames, int FixedErrors, int FloatingErrors, int Disagreements, int HelpedErrors, long Work)
{
    private const double HelpDb = 0.2;

    /// <summary>The extra signal that fixed point needs for the same error rate; not finite without errors.</summary>
    public double LossDb => Math.Log((double)FixedErrors / FloatingErrors) / Slope;

    /// <summary>The standard error of <see cref="LossDb"/>, to which only the disagreements contribute.</summary>
    public double UncertaintyDb => Math.Sqrt(Disagreements) / FloatingErrors / Slope;

    private double Slope => HelpedErrors == 0 ? double.NaN : Math.Log((double)FixedErrors / HelpedErrors) / HelpDb;

    public static PrecisionStudy Run(
        PolarScheme scheme, double ebN0Db, int frames, SeededRandom random, Action<int> progress)
    {
        ReferenceCodec codec = new(scheme.Code);
        Func<double[], ReferenceResult> reference = scheme.Decoder.Reference(codec, rounded: false);
        PolarDecoder decoder = scheme.CreateLink().Decoder;
        byte[] decoded = new byte[decoder.Code.DataBytes];
        (int fixedErrors, int floatingErrors, int disagreements, int helpedErrors, long work) = (0, 0, 0, 0, 0L);
        for (int count = 0; count < frames; count++)
        {
            progress(count);
            NoisyFrame frame = NoisyFrame.Draw(codec, random);
            byte[] sent = BitRows.Pack(frame.Data);
            bool BoardLoses(double[] soft) =>
                decoder.Decode(NoisyFrame.Quantise(soft), decoded) != PolarOutcome.Decoded
                || !decoded.SequenceEqual(sent);

            double[] received = frame.Received(ebN0Db);
            bool floatingLoses =
                reference(received) is not { Decoded: true } result || !result.Data.SequenceEqual(frame.Data);
            bool fixedLoses = BoardLoses(received);
            work += decoder.Work;
            fixedErrors += fixedLoses ? 1 : 0;
            floatingErrors += floatingLoses ? 1 : 0;
            disagreements += fixedLoses != floatingLoses ? 1 : 0;
            helpedErrors += BoardLoses(frame.Received(ebN0Db + HelpDb)) ? 1 : 0;
        }

        return new PrecisionStudy(frames, fixedErrors, floatingErrors, disagreements, helpedErrors, work);
    }
}
