using Apsis.Fec;
using Apsis.Fec.Links;
using Apsis.Receiver.Jobs.Links;

namespace Apsis.Host.Links.Families;

internal sealed class CospasSarsatFamily : LinkFamily
{
    private const int NormalSync = 0xFFFE2F;
    private const int SelfTestSync = 0xFFFED0;

    public override string Syntax => "cospas-sarsat";

    public override string Summary => "406 MHz distress beacons of the first generation, short and long";

    public override IReadOnlyList<LinkOption> Options => [CodeOptions.Memory];

    public override LinkDescription Describe(LinkArguments arguments) =>
        LinkDescription.Standard(LinkJobs.CospasSarsat, CodeOptions.ReadMemory(arguments)) with
        {
            Marker = new SyncMarker(NormalSync, SelfTestSync, 24, 1, insideFrame: false),
            ReadFields = frame => [("country", frame.Failed ? null : Bits.Read(frame.Data, 2, 10))],

            // A long message in a location protocol, which always has the second code.
            Constrain = data => Bits.Write(data, 0, 2, 0b10),
        };
}
