using System.CommandLine;
using Apsis.Design.Detection;
using Apsis.Host.Input;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Acquisition;

namespace Apsis.Cli.Signals;

internal sealed class DetectionCommand : CliCommand
{
    private const double TargetRate = 0.9;

    private readonly SignalOptions _codes = new(needsSignal: true);
    private readonly Option<long> _seed = Define.Seed();
    private readonly Option<int?> _prn = Define.Optional<int?>("--prn", "The satellite. By default the first.");
    private readonly Option<double> _from = Define.Setting("--from", 24.0, "The lowest C/N0, in dB-Hz.");
    private readonly Option<double> _to = Define.Setting("--to", 48.0, "The highest C/N0.");
    private readonly Option<double> _step = Define.Setting("--step", 1.0, "Decibels between points.");
    private readonly Option<int> _trials = Define.Setting("--trials", 100, "Trials a point.");
    private readonly Option<int> _noiseTrials =
        Define.Optional<int>("--noise-trials", "Further trials of noise alone, to count false alarms.");
    private readonly Option<int?> _periods = Define.Optional<int?>(
        "--periods", "Periods of the primary code to add. By default one secondary period, at most 100.");
    private readonly Option<double> _falseAlarm =
        Define.Setting("--false-alarm", 1e-3, "The greatest chance that a search of noise alone detects.");
    private readonly Option<string?> _plot = Define.Plot("--plot", "Draw the curves");

    public DetectionCommand()
        : base(
            "design detection",
            "Measure acquisition against C/N0 on synthetic samples, with and without the secondary code.",
            "apsis design detection --signal gps-l5q --from 30 --to 36 --trials 20 --plot detection.png") =>
        Add(_codes.Signal, _prn, _codes.Table, _from, _to, _step, _trials, _noiseTrials, _periods, _falseAlarm, _seed,
            _plot);

    public override ExitCode Run(Invocation invocation)
    {
        SignalCodes codes = _codes.Open(invocation);
        int prn = invocation.Get(_prn) ?? codes.Prns.First();
        _ = codes.PrimarySource(prn);
        SecondaryCode secondary = codes.Secondary(prn);
        if (!secondary.HasPhase)
            throw new InputException($"{codes.Signal.Name} has no secondary code");
        double from = invocation.Get(_from, 0, 100), to = invocation.Get(_to, from, 100);
        double step = invocation.Get(_step, 0.01, 100);
        int trials = invocation.Get(_trials, 1, 1_000_000), noiseTrials = invocation.Get(_noiseTrials, 0, 1_000_000);
        int periods = invocation.Get(_periods, 2, SearchSettings.MaxPeriods) ?? Math.Min(secondary.Chips.Length, 100);
        double falseAlarm = invocation.Get(_falseAlarm, SyncSearch.LeastFalseAlarm, 0.5);
        var curve = new DetectionCurve(codes, prn, periods, falseAlarm, invocation.Get(_seed));

        int count = (int)((to - from) / step + 1e-9) + 1;
        long done = 0;
        using Progress progress = invocation.StartProgress("trials", (long)count * trials + noiseTrials);
        DetectionPoint Measure(double? cn0, int times)
        {
            DetectionPoint point = curve.Measure(
                cn0, times, () => progress.Report(Interlocked.Increment(ref done)), invocation.Cancellation);
            invocation.Report.Add(
                Describe(new Row { { "cn0", cn0, "F1" }, { "trials", times } }, method => point.Rates[method], "F4"));
            return point;
        }

        DetectionPoint[] points = [.. Enumerable.Range(0, count).Select(n => Measure(from + n * step, trials))];
        if (noiseTrials > 0)
            Measure(null, noiseTrials);
        progress.Erase();
        invocation.Report.Say();
        invocation.Report.Add(Describe(
            new Row { { "cn0_for_rate", TargetRate } }, method => DetectionCurve.Crossing(points, method, TargetRate),
            "F1"));
        if (invocation.Get(_plot) is { } path)
            DetectionPlot.Save(path, points, codes.Signal, periods, falseAlarm);
        return ExitCode.Done;
    }

    private static Row Describe(Row row, Func<int, double?> value, string format)
    {
        foreach ((int method, string name) in DetectionCurve.Methods.Index())
            row.Add(name, value(method), format);
        return row;
    }
}
