using System.CommandLine;
using Apsis.Design.Polar;
using Apsis.Host.Polar.Links;

namespace Apsis.Cli.Polar;

internal sealed class ErasureCommand : PolarCommand
{
    private readonly Option<double> _erasure = Define.Setting("--erasure", 0.4, "The channel's erasure rate, 0 to 1.");

    public ErasureCommand()
        : base(
            "erasures",
            "Predict the unknowns that inactivation decoding needs, with bounds on any code's error rate.",
            "apsis design polar erasures ebch:128,64 --erasure 0.4") => Add(_erasure);

    protected override void Run(Invocation invocation, PolarScheme scheme)
    {
        ErasureAnalysis analysis = ErasureAnalysis.Of(scheme.Code, invocation.Get(_erasure, 0, 1));
        invocation.Report.Add(new Row
        {
            { "inactivations", analysis.MeanInactivations, "F4" },
            { "peak_unknowns", analysis.PeakUnknowns, "F2" },
            { "unknowns_999", analysis.UnknownsFor999 },
            { "max_unknowns", analysis.MaxUnknowns },
            { "singleton", analysis.Singleton, "0.000e+0" },
            { "berlekamp", analysis.Berlekamp, "0.000e+0" },
        });
    }
}
