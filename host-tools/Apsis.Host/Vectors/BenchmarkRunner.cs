using Apsis.Host.Devices;
using Apsis.Receiver.Jobs.SelfTest;

namespace Apsis.Host.Vectors;

/// <summary>A kernel's cost per call, in the ticks of <see cref="Measurement"/>.</summary>
/// <param name="Mismatch">The first wrong answer, which makes the figures void; null if there was none.</param>
internal sealed record BenchmarkResult(double Mean, long Worst, int HeapBytes, int StackBytes, string? Mismatch);

/// <summary>Measures kernel calls on a device, less the cost of the meter itself.</summary>
internal sealed class BenchmarkRunner
{
    private readonly Device _device;
    private readonly long _meterTicks;

    /// <summary>Replaces the device's job, to measure the meter.</summary>
    public BenchmarkRunner(Device device)
    {
        _device = device;
        device.Execute(SelfTestRequests.Configure(0));
        _meterTicks = Enumerable.Range(0, 3).Min(_ =>
        {
            device.Execute(SelfTestRequests.Run(SelfTestOperation.Idle));
            return device.Measure().Ticks;
        });
    }

    /// <summary>The cost of the last kernel call.</summary>
    public Measurement Measure()
    {
        Measurement measured = _device.Measure();
        return measured with { Ticks = Math.Max(0, measured.Ticks - _meterTicks) };
    }

    /// <summary>Runs random cases and checks every answer. A job is made again only when its settings change.</summary>
    public BenchmarkResult Run(Benchmark benchmark, int cases, long seed)
    {
        var random = new SeededRandom(seed, benchmark.Kernel);
        List<Measurement> costs = [];
        (Request Request, Answer Answer)? job = null;
        string? mismatch = null;
        while (costs.Count < cases && mismatch is null)
        {
            VectorCase vectorCase = benchmark.NewCase(random);
            Request[] requests = [.. vectorCase.Requests()];
            if (job?.Request != requests[0])
                job = (requests[0], _device.Send(requests[0]));
            mismatch = VectorPlayer.Judge(vectorCase, [job.Value.Answer, .. _device.Play(requests[1..])]);
            costs.Add(mismatch is null ? Measure() : new Measurement(0, 0, 0));
        }

        return new BenchmarkResult(
            costs.Average(cost => cost.Ticks),
            costs.Max(cost => cost.Ticks),
            costs.Max(cost => cost.HeapBytes),
            costs.Max(cost => cost.StackBytes),
            mismatch);
    }
}
