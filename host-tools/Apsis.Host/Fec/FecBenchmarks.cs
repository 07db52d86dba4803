using Apsis.Fec;
using Apsis.Host.Vectors;

namespace Apsis.Host.Fec;

internal sealed class FecBenchmarks : BenchmarkSet
{
    private static readonly ReedSolomonSettings Small = ReedSolomonSettings.Ccsds with { Profile = MemoryProfile.Small };

    protected override IEnumerable<Benchmark> Benchmarks =>
    [
        new("rs255-clean", ReedSolomon(ReedSolomonSettings.Ccsds, 255, 0), "libcorrect", 85_376),
        new("rs255-8", ReedSolomon(ReedSolomonSettings.Ccsds, 255, 8), "libcorrect", 138_641),
        new("rs255-16", ReedSolomon(ReedSolomonSettings.Ccsds, 255, 16), "libcorrect", 183_997),
        new("rs255-small-clean", ReedSolomon(Small, 255, 0), "libcorrect", 85_376),
        new("rs255-small-16", ReedSolomon(Small, 255, 16), "libcorrect", 183_997),
        new("rs31-clean", ReedSolomon(ReedSolomonSettings.PocketQube, 31, 0), "libfec", 5_610),
        new("rs31-4", ReedSolomon(ReedSolomonSettings.PocketQube, 31, 4), "libfec", 11_155),
        new("bch31-clean", Bch(0), "Linux bch.c", 285),
        new("bch31-3", Bch(3)),
    ];

    private static Func<SeededRandom, VectorCase> ReedSolomon(ReedSolomonSettings code, int length, int errors) =>
        random => ReedSolomonSuite.Case.Of($"{errors} errors", code, code.Damage(random, length, errors));

    private static Func<SeededRandom, VectorCase> Bch(int errors) =>
        random => BchSuite.Case.Of($"{errors} errors", new BchSuite.Settings(0x25, 3, 31), random, errors);
}
