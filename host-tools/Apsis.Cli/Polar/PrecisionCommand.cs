using System.CommandLine;
using Apsis.Design.Polar;
using Apsis.Host;
using Apsis.Host.Input;
using Apsis.Host.Polar.Links;

namespace Apsis.Cli.Polar;

internal sealed class PrecisionCommand : PolarCommand
{
    private readonly Option<long> _seed = Define.Seed();
    private readonly Option<double> _ebN0 = EbN0Option(2);
    private readonly Option<int> _frames = Define.Setting("--frames", 10_000, "Frames to send, 1 to 1,000,000,000.");

    public PrecisionCommand()
        : base(
            "precision",
            "Measure what fixed point costs against the floating reference, on the same noise.",
            "apsis design polar precision pac:128,64 --list 32 --ebn0 2") => Add(_ebN0, _frames, _seed);

    protected override void Run(Invocation invocation, PolarScheme scheme)
    {
        if (scheme.Decoder is InactivationChoice || scheme.RepeatedBits > 0)
            throw new InputException("precision is measured for the soft decoders, and without --repeat");

        int frames = invocation.Get(_frames, 1, 1_000_000_000);
        using Progress progress = invocation.StartProgress("decoding", frames);
        SeededRandom random = new(invocation.Get(_seed));
        PrecisionStudy study = PrecisionStudy.Run(
            scheme, invocation.Get(_ebN0, -10, 20), frames, random, done => progress.Report(done));
        invocation.Report.Add(new Row
        {
            { "frames", study.Frames },
            { "fixed_errors", study.FixedErrors },
            { "floating_errors", study.FloatingErrors },
            { "loss_db", double.IsFinite(study.LossDb) ? study.LossDb : null, "F3" },
            { "uncertainty_db", double.IsFinite(study.UncertaintyDb) ? study.UncertaintyDb : null, "F3" },
            { "mean_work", (double)study.Work / study.Frames, "F2" },
            { "work_unit", scheme.Decoder.WorkUnit },
        });
    }
}
