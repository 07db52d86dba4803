namespace Apsis.Host.Vectors;

/// <summary>A kernel of <c>apsis bench</c>.</summary>
/// <param name="NewCase">Makes a random case, whose last request is the one measured.</param>
/// <param name="Peer">The best C library for the same work, if there is one.</param>
/// <param name="PeerInstructions">Its mean count on the same emulated Cortex-M4.</param>
internal sealed record Benchmark(
    string Kernel, Func<SeededRandom, VectorCase> NewCase, string? Peer = null, long PeerInstructions = 0);

/// <summary>The benchmarks of one area.</summary>
internal abstract class BenchmarkSet
{
    public static IReadOnlyList<Benchmark> All { get; } =
        [.. Catalog.Of<BenchmarkSet>().SelectMany(set => set.Benchmarks)];

    protected abstract IEnumerable<Benchmark> Benchmarks { get; }
}
