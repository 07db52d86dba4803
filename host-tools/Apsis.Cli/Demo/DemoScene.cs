using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Vectors;

namespace Apsis.Cli.Demo;

/// <summary>A part of the demo. It makes its own input, and shows what went in, what came out and the cost.</summary>
internal abstract class DemoScene(int order, string title)
{
    public int Order => order;

    public string Title => title;

    /// <returns>Whether the board's answers were right.</returns>
    public abstract bool Play(DemoStage stage);
}

/// <summary>What the scenes share.</summary>
internal sealed class DemoStage(Device device, Report report, SeededRandom random)
{
    private readonly BenchmarkRunner? _meter = device.CountsInstructions ? new BenchmarkRunner(device) : null;

    public Device Device => device;

    public Report Report => report;

    public SeededRandom Random => random;

    /// <summary>The instructions of the last kernel call; null on a target that cannot count them.</summary>
    public long? Instructions() => _meter?.Measure().Ticks;
}
