using Apsis.Host.Fec;
using Apsis.Host.Links.Reference;
using Apsis.Host.Vectors;
using Apsis.Receiver.Jobs.Links;

namespace Apsis.Host.Links.Checks;

internal sealed class LinkBenchmarks : BenchmarkSet
{
    private static ReferenceLink Ccsds => ReedSolomonLinks.Telemetry(depth: 1);

    protected override IEnumerable<Benchmark> Benchmarks =>
    [
        new("ccsds-clean", random => Frame(Ccsds, random, 0)),
        new("l1c-toi", random => Frame(ShortCodeLinks.L1cToi(), random, 9)),
        new("marker-search", Search),
        new("has-15", random => HasSuite.HasCase.Draw(random, 15, 0)),
    ];

    private static LinkCase Frame(ReferenceLink model, SeededRandom random, int errors)
    {
        int[] data = model.NewData(random);
        int[] frame = model.Encode(data);
        int[] received = model.Damage(random, frame, _ => errors).Received;
        var reception = Reception.Decodable(BitList.Pack(received), errors);
        return new LinkCase(model.Link, model.Link, BitList.Pack(data), BitList.Pack(frame), [reception]);
    }

    // 296 bits with no marker in them, in one request.
    private static StreamSuite.StreamCase Search(SeededRandom random) =>
        StreamSuite.StreamCase.Of("noise", StreamMode.Packed, new StreamScript(Ccsds, "", random).Noise(296));
}
