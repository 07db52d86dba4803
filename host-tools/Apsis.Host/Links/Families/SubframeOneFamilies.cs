using Apsis.Fec;
using Apsis.Receiver.Jobs.Links;

namespace Apsis.Host.Links.Families;

internal sealed class L1cToiFamily : LinkFamily
{
    public override string Syntax => "l1c-toi";

    public override string Summary => "GPS and QZSS L1C subframe 1: the time of interval in 52 symbols";

    public override LinkDescription Describe(LinkArguments arguments) => LinkDescription.Standard(LinkJobs.L1cToi) with
    {
        ReadFields = frame => [("toi", frame.Failed ? null : Bits.Read(frame.Data, 0, 9))],
    };
}

internal sealed class BeidouCnav1Family : LinkFamily
{
    public override string Syntax => "bds-cnav1";

    public override string Summary => "BeiDou B-CNAV1 subframe 1: the PRN and the seconds of hour in 72 symbols";

    public override LinkDescription Describe(LinkArguments arguments) =>
        LinkDescription.Standard(LinkJobs.BeidouCnav1) with
        {
            ReadFields = frame =>
            [
                ("prn", frame.Failed ? null : Bits.Read(frame.Data, 0, 6)),
                ("soh", frame.Failed ? null : Bits.Read(frame.Data, 6, 8)),
            ],
        };
}
