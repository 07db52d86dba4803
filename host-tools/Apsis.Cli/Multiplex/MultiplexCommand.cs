using System.CommandLine;
using System.Numerics;
using Apsis.Design.Multiplex;
using Apsis.Host.Multiplex;
using Apsis.Host.Output;

namespace Apsis.Cli.Multiplex;

internal sealed class MultiplexCommand : DesignCommand
{
    private const double LeastShareShown = 5e-7;

    private readonly PlanOptions _plan = new();
    private readonly Option<double?> _efficiency = Define.Optional<double?>(
        "--efficiency", "Reach this fraction with the least ripple, instead of the best constant envelope.");
    private readonly Option<int> _starts = Define.Setting("--starts", 24, "Random starts for each slot.");
    private readonly Option<long> _seed = Define.Seed();
    private readonly Option<string?> _output =
        Define.File("--output", "Write the Q15 table, for the signal synthesiser.");
    private readonly Option<string?> _plot = Define.Plot("--plot", "Draw the constellation");

    public MultiplexCommand()
        : base(
            "design multiplex",
            "Combine binary signals into one of constant, or nearly constant, envelope.",
            "apsis design multiplex --preset gps-l1 --plot l1.svg --output l1.csv",
            "apsis design multiplex --powers 1,1,2 --phases 0,90,free") =>
        Add([.. _plan.Symbols, _efficiency, _starts, _seed, _output, _plot]);

    public override ExitCode Run(Invocation invocation)
    {
        (string title, MultiplexPlan plan) = _plan.Read(invocation);
        double? efficiency = invocation.Get(_efficiency, 0.01, 1.0);
        int starts = invocation.Get(_starts, 1, 10_000);
        long seed = invocation.Get(_seed);
        MultiplexSolution? solution = Work(
            invocation, "optimising", effort => MultiplexOptimiser.Solve(plan, efficiency, starts, seed, effort));
        if (solution is null)
        {
            invocation.Note("No table was found. Forbid fewer products, try more --starts, or change --efficiency.");
            return ExitCode.CheckFailed;
        }

        if (invocation.Get(_output) is { } output)
            OutputFile.WriteText(output, text => MultiplexTableFile.Write(text, solution.ToTable()));
        if (invocation.Get(_plot) is { } plot)
            ConstellationPlot.Save(solution, title, plot);
        Describe(invocation.Report, plan, solution);
        return ExitCode.Done;
    }

    private static void Describe(Report report, MultiplexPlan plan, MultiplexSolution solution)
    {
        IEnumerable<int> products = Enumerable.Range(0, plan.StateCount)
            .Where(product => int.IsPow2(product) || solution.Share(product) >= LeastShareShown)
            .OrderBy(product => (!int.IsPow2(product), int.PopCount(product), -product));
        foreach (int product in products)
        {
            Complex coefficient = solution.Coefficient(0, product) / solution.Coefficient(0, plan.Mask(0)).Magnitude;
            report.Add(new Row
            {
                { "term", plan.Name(product) },
                { "amplitude", coefficient.Magnitude, "F4" },
                { "phase", Math.Round(double.RadiansToDegrees(coefficient.Phase), 3) + 0.0, "0.0" },
                { "share", solution.Share(product), "F6" },
            });
        }

        report.Say();
        report.Add(new Row
        {
            { "efficiency", solution.Efficiency, "F4" },
            { "loss_db", -10 * Math.Log10(solution.Efficiency), "0.000" },
            { "envelope", solution.Envelope, "F4" },
            { "constant", solution.IsConstant },
            { "ripple", solution.Ripple, "F5" },
            { "peak_to_mean_db", 10 * Math.Log10(solution.PeakToMean), "0.000" },
            { "slots", plan.Slots },
        });
    }
}
