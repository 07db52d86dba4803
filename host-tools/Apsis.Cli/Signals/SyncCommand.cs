using System.CommandLine;
using System.Numerics;
using Apsis.Host.Devices;
using Apsis.Host.Input;
using Apsis.Host.Signals;
using Apsis.Signals;

namespace Apsis.Cli.Signals;

internal sealed class SyncCommand : CliCommand
{
    private const int MaxSeries = 1000;

    private readonly Argument<string> _file =
        Define.Input("file", "CSV with columns i and q, or - for standard input.");
    private readonly SignalOptions _codes = new(needsSignal: false);
    private readonly Option<string> _target = Define.Target();
    private readonly Option<int?> _prn =
        Define.Optional<int?>("--prn", "The satellite. By default, each one in the file.");
    private readonly Option<bool> _data = Define.Flag("--data", "Each period of the code has a data symbol on it.");
    private readonly Option<int?> _coherent = Define.Optional<int?>(
        "--coherent", "Prompts of a pilot to add coherently before adding powers. By default one period, at most 100.");
    private readonly Option<double> _frequency =
        Define.Optional<double>("--frequency", "Search this many hertz of residual frequency each way.");
    private readonly Option<double?> _period = Define.Optional<double?>(
        "--period", "Seconds from one prompt to the next. By default the signal's code period.");
    private readonly Option<double> _falseAlarm =
        Define.Setting("--false-alarm", SyncSearch.DefaultFalseAlarm, "The greatest chance that noise alone locks.");
    private readonly Option<int?> _window = Define.Optional<int?>(
        "--window", "Prompts in one search, up to 4096. A longer series is searched in windows until one locks.");
    private readonly Option<bool> _follow = Define.Flag("--follow", "Report every window as soon as it is full.");

    public SyncCommand()
        : base(
            "sync",
            "Find the phase of a secondary code, or the edges of data bits, in a series of prompts.",
            "apsis sync prompts.csv --signal gal-e1c --prn 7",
            "apsis sync - --signal gps-l5q --frequency 50 --window 200 --follow") =>
        Add(_file, _codes.Signal, _prn, _codes.Table, _data, _coherent, _frequency, _period, _falseAlarm, _window,
            _follow, _target);

    public override ExitCode Run(Invocation invocation)
    {
        SignalCodes codes = _codes.Open(invocation);
        (string path, bool follow) = (invocation.Get(_file), invocation.Get(_follow));
        int? window = invocation.Get(_window, 2, SecondaryCodeSynchroniser.MaxPrompts);
        double? period = invocation.Get(_period, 1e-9, 1e3) ?? codes.KnownSignal?.Period;
        Func<int?, SyncSearch> searchOf = Searches(invocation, codes, period);
        if (invocation.Get(_prn) is { } chosen)
            _ = searchOf(chosen);

        void Show(int? prn, (long First, SyncResult Result)? found)
        {
            if (found is var (first, result))
                invocation.Report.Add(Describe(prn, first, result, period));
        }

        using Device device = invocation.OpenDevice(_target);
        using Progress progress = invocation.StartProgress("prompts", 0);
        var series = new OrderedDictionary<int, (int? Prn, SeriesSynchroniser Synchroniser)>();
        long count = 0;
        foreach ((int? prn, Complex prompt) in PromptFile.Read(path, codes.KnownSignal?.Name, invocation.Get(_prn)))
        {
            progress.Report(++count);
            if (!series.TryGetValue(prn ?? -1, out var each))
                series[prn ?? -1] = each = (prn, new SeriesSynchroniser(device, searchOf(prn), window, follow));
            if (series.Count > MaxSeries)
                throw new InputException(InputFile.NameOf(path), $"more than {MaxSeries} PRNs; choose with --prn");
            if (each.Synchroniser.Add(prompt) is not { } found)
                continue;
            progress.Erase();
            Show(prn, found);
            invocation.Report.Flush();
        }

        foreach ((int? prn, SeriesSynchroniser synchroniser) in series.Values)
            Show(prn, synchroniser.Finish());
        return ExitCode.Done;
    }

    private static Row Describe(int? prn, long first, SyncResult result, double? period) => new Row
    {
        { "prn", prn },
        { "locked", result.Locked },
        { "phase", result.Phase },
        { "polarity", result.Polarity },
        { "carrier_phase", double.RadiansToDegrees(Math.Atan2(result.Quadrature, result.InPhase)), "F0" },
        { "frequency", result.Frequency / period, "F1" },
        { "first", first },
        { "prompts", result.Prompts },
        { "significance", result.Significance / Math.Log(10), "F1" },
        { "margin", result.Margin / Math.Log(10), "F1" },
        { "verdict", result.Verdict },
    };

    private Func<int?, SyncSearch> Searches(Invocation invocation, SignalCodes codes, double? period)
    {
        if (invocation.Has(_frequency) && period is null)
            throw new InputException("--frequency needs the time between prompts; give --period or a signal");
        double turns = period is { } seconds ? invocation.Get(_frequency, 0, 0.5 / seconds) * seconds : 0;
        int coherent = invocation.Get(_coherent, 2, SecondaryCodeSynchroniser.MaxPrompts) ?? 0;
        double falseAlarm = invocation.Get(_falseAlarm, SyncSearch.LeastFalseAlarm, 0.5);
        return prn =>
        {
            SecondaryCode code = codes.Secondary(prn);
            code = code with { CarriesData = code.CarriesData || invocation.Get(_data) };
            if (!code.HasPhase)
                throw new InputException(
                    "there is no secondary code to find: every prompt has a data symbol of its own");
            return code.CarriesData && coherent > 0
                ? throw new InputException("--coherent is for pilots: a data channel is coherent over one symbol")
                : new SyncSearch(code, coherent, turns, falseAlarm);
        };
    }
}
