using System.CommandLine;
using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Vectors;

namespace Apsis.Cli.Testing;

internal sealed class SoakCommand : CliCommand
{
    private const int MaxFailures = 20;
    private const double MaxNoise = 0.002;

    private readonly Option<string> _target = Define.Target();
    private readonly Option<long> _seed = Define.Seed();
    private readonly Option<string[]> _suites = VectorsCommand.SuiteOption();
    private readonly Option<long> _requests = Define.Setting("--requests", 10_000L, "How many requests to send.");
    private readonly Option<double> _noise =
        Define.Setting("--noise", 1e-4, "The chance that a byte on the line is dropped, doubled or corrupted.");
    private readonly Option<double> _spoil =
        Define.Setting("--spoil", 0.3, "The share of cases whose requests are mutated; 1 fuzzes the firmware.");

    public SoakCommand()
        : base(
            "soak",
            "Test a target at length, with line noise, restarts, job changes and spoiled requests.",
            "apsis soak --target qemu --requests 100000") => Add(_target, _requests, _noise, _spoil, _suites, _seed);

    public override ExitCode Run(Invocation invocation)
    {
        long requests = invocation.Get(_requests, 1, long.MaxValue), seed = invocation.Get(_seed);
        double faultRate = invocation.Get(_noise, 0, MaxNoise), spoiled = invocation.Get(_spoil, 0, 1);
        IReadOnlyList<Vector> vectors = VectorFile.Generate(Suite.Named(invocation.Get(_suites)), seed);
        using Device device = invocation.OpenDevice(_target);
        using Device sim = Device.Open("sim", invocation.Cancellation);
        var wire = device as WireDevice;
        NoisyLine? noise = wire?.AddNoise(faultRate, new SeededRandom(seed, "line"));
        var soak = new Soak(device, sim, noise, vectors, new SeededRandom(seed, "cases")) { Spoiled = spoiled };

        int failed = 0;
        using (Progress progress = invocation.StartProgress("Soaking", requests))
        {
            while (soak.Requests < requests && failed < MaxFailures)
            {
                progress.Report(soak.Requests, $"{failed} failed");
                if (soak.Step() is not { } problem)
                    continue;
                failed++;
                invocation.Note($"FAILED {problem}");
            }
        }

        invocation.Report.Add(new Row
        {
            { "requests", soak.Requests },
            { "jobs", soak.Jobs },
            { "refusals", soak.Refusals },
            { "line_faults", noise?.Faults },
            { "resends", wire?.Resends },
            { "recoveries", wire?.Recoveries },
            { "failed", failed },
        });
        return failed == 0 ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
