using System.CommandLine;
using Apsis.Host;
using Apsis.Host.Multiplex;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Acquisition;
using Apsis.Host.Signals.Synthesis;

namespace Apsis.Cli.Signals;

internal sealed class SamplesCommand : CliCommand
{
    private const double MaxSeconds = 3600;

    private readonly SignalOptions _codes = new(needsSignal: true);
    private readonly SampleOptions _samples = new();
    private readonly ScenarioOptions _scenario = new();
    private readonly Option<long> _seed = Define.Seed();
    private readonly Option<string?> _output = Define.Output("The file to write; - is standard output.");
    private readonly Option<double> _duration = Define.Setting("--duration", 0.2, "In seconds.");
    private readonly Option<double> _codeStart = Define.Optional<double>(
        "--code-start-us", "Microseconds from the first sample to the first start of the primary code.");
    private readonly Option<string?> _multiplex = Define.Optional<string?>(
        "--multiplex", "Send the signal with the other components of this table from design multiplex.", "file");

    public SamplesCommand()
        : base(
            "vectors samples",
            "Synthesise one satellite's IF samples in noise.",
            "apsis vectors samples --signal gps-l1ca --prn 7 --doppler 1200 --format ci8 --rate 4e6 --output l1.bin")
    {
        _output.Required = true;
        Add([_codes.Signal, _codes.Table, .. _scenario.All, _codeStart, .. _samples.All]);
        Add(_duration, _multiplex, _seed, _output);
    }

    public override ExitCode Run(Invocation invocation)
    {
        SignalCodes codes = _codes.Open(invocation);
        (SampleFormat format, double rate, double frequency, bool conjugate) = _samples.Get(invocation, codes.Signal);
        (int prn, Scenario scenario) = _scenario.Get(invocation, codes);
        scenario = scenario with { CodeStart = invocation.Get(_codeStart, 0, codes.Signal.Period * 1e6) / 1e6 };
        var synthesiser = new SampleSynthesiser(codes, prn, scenario, rate, frequency, format.Complex)
        {
            Multiplex = invocation.Get(_multiplex) is { } table ? MultiplexTableFile.Read(table) : null,
        };

        long count = (long)Math.Round(invocation.Get(_duration, 1e-6, MaxSeconds) * rate);
        string path = invocation.Get(_output)!;
        using Progress progress = invocation.StartProgress("samples", count);
        invocation.WriteOutput(path, stream => synthesiser.Write(
            stream, format, conjugate, count, new SeededRandom(invocation.Get(_seed)), done => progress.Report(done)));
        if (path != "-")
            invocation.Report.Add(new Row { { "samples", count }, { "bytes", count * format.SampleBytes } });
        return ExitCode.Done;
    }
}
