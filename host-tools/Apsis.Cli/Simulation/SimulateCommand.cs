using System.CommandLine;
using Apsis.Cli.Links;
using Apsis.Fec.Links;
using Apsis.Host.Input;
using Apsis.Host.Links;
using Apsis.Host.Simulation;

namespace Apsis.Cli.Simulation;

internal sealed class SimulateCommand : CliCommand
{
    private const long MaxFrames = 1_000_000_000_000;
    private const int MaxThreads = 1024;

    private readonly Option<string?> _code = Define.Optional<string?>("--code", "A link, as `decode --link` takes it.");
    private readonly Option<string?> _channel = Define.Optional<string?>(
        "--channel", $"{ChannelSweep.Usage} (dB). For a sweep, a list (bsc:0.01,0.1) or a range (awgn:1:0.5:3).");
    private readonly Option<long> _frames = Define.Setting("--frames", 10_000L, "Frames per point, at most.");
    private readonly Option<long?> _errors =
        Define.Optional<long?>("--errors", "End a point at this many frame errors.");
    private readonly Option<double> _burstLength =
        Define.Setting("--burst-length", 16.0, "The mean bits in a burst of the burst channel.");
    private readonly Option<string?> _shard =
        Define.Optional<string?>("--shard", "Run only part I/N, with I from 1 to N.");
    private readonly Option<int?> _threads = Define.Optional<int?>("--threads", "By default, one per core.");
    private readonly Option<long> _seed = Define.Seed();
    private readonly ResultOutputs _outputs = new();
    private readonly LinkOptions _link;

    public SimulateCommand()
        : base(
            "simulate",
            "Measure the error rates of the firmware's decoders on a noisy channel.",
            "apsis simulate --code pocketqube --candidates 64 --channel bsc:0.0446,0.1 --frames 2000",
            "apsis simulate --code rs:255,223 --channel awgn:5:0.25:6 --errors 100 --plot rs.svg")
    {
        Add([_code, _channel, _frames, _errors, _burstLength, _seed, _shard, _threads, .. _outputs.Options]);
        _link = new LinkOptions(Definition);
    }

    public override ExitCode Run(Invocation invocation)
    {
        // Not marked as required, which would bind `simulate merge` too.
        if (invocation.Get(_code) is not { } code || invocation.Get(_channel) is not { } channel)
            throw new InputException("simulate needs --code and --channel; see --help");
        LinkDescription description = _link.Describe(invocation.Parsed, code);
        var sweep = ChannelSweep.Parse(channel, invocation.Get(_burstLength, 1, 1e6));
        Simulator simulator = ReadSimulator(invocation);

        Link link = description.CreateLink();
        RunSource[] sources = [new(simulator.Seed, simulator.Shard.Number, simulator.Shard.Count)];
        List<SimulationResult> results = [];
        foreach (double value in sweep.Values)
        {
            using Progress progress = invocation.StartProgress(
                $"{sweep.Name} {value} ({results.Count + 1} of {sweep.Values.Count})",
                simulator.MaxFrames / simulator.Shard.Count);
            ErrorCounts counts = simulator.Run(
                description,
                sweep.Create(value, (double)link.DataBits / link.FrameBits),
                total => progress.Report(total.Frames, $"{total.FrameErrors} frame errors"));
            results.Add(new(description.Name, link.DataBits, link.FrameBits, sweep.Name, value, counts, sources));
            ResultOutputs.Print(invocation, results[^1]);
            if (invocation.Json)
                invocation.Report.Flush();
        }

        _outputs.Save(invocation, results);
        return ExitCode.Done;
    }

    private Simulator ReadSimulator(Invocation invocation)
    {
        Shard shard = invocation.Get(_shard) is { } text ? Shard.Parse(text) : Shard.Whole;
        long frames = invocation.Get(_frames, 1, MaxFrames);
        if (frames <= (shard.Count - 1L) * Simulator.BlockFrames)
            throw new InputException(
                $"{shard.Count} shards need --frames of at least {shard.Count * Simulator.BlockFrames}");
        int threads = invocation.Get(_threads, 1, MaxThreads) ?? Environment.ProcessorCount;
        return new Simulator(invocation.Get(_seed), frames, invocation.Get(_errors, 1, MaxFrames), shard, threads);
    }
}
