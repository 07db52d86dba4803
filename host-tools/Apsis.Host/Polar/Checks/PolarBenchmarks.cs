using Apsis.Host.Vectors;

namespace Apsis.Host.Polar.Checks;

/// <summary>Each decoder on the code it is meant for, where about one frame in 100 to 1,000 is lost.</summary>
internal sealed class PolarBenchmarks : BenchmarkSet
{
    protected override IEnumerable<Benchmark> Benchmarks =>
    [
        new("polar1024-encode", random => new PolarCaseMaker("polar:1024,512").Encoding(random)),
        Decoding("polar1024-sc", "polar:1024,512", 2.5),
        Decoding("polar1024-dynamic-flip", "polar:1024,512 --crc 16 --decoder dynamic-flip", 2),
        Decoding("polar1024-list8", "polar:1024,512 --crc 16 --list 8", 2),
        Decoding("pac128-list32", "pac:128,64 --list 32", 2.5),
        Decoding("pac128-fano", "pac:128,64 --decoder fano", 2.5),
        Decoding("ebch128-inactivation", "ebch:128,64 --decoder inactivation", 0.37),
    ];

    private static Benchmark Decoding(string kernel, string link, double channel) =>
        new(kernel, random => new PolarCaseMaker(link).Decoding(random, channel));
}
