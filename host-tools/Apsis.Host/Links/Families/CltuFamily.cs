using Apsis.Fec.Links;
using Apsis.Receiver.Jobs.Links;

namespace Apsis.Host.Links.Families;

internal sealed class CltuFamily : LinkFamily
{
    private const int BlockData = 7;
    private const int MaxData = BlockData * CltuLink.MaxBlocks;

    public override string Syntax => "cltu";

    public override string Summary => "CCSDS telecommand: BCH(63,56) codeblocks";

    public override IReadOnlyList<LinkOption> Options { get; } =
    [
        new("--length", "BYTES", "The most data in a frame; frames may be shorter."),
        new("--randomiser", "auto|on|off", "The telecommand randomiser; auto (default) goes by the frames' CRCs."),
        new("--frame-crc", null, "Fail a CLTU unless it holds transfer frames with good CRCs."),
    ];

    public override LinkDescription Describe(LinkArguments arguments)
    {
        CltuRandomiser randomiser = arguments.Choice("--randomiser", "auto", "on", "off") switch
        {
            "on" => CltuRandomiser.On,
            "off" => CltuRandomiser.Off,
            _ => CltuRandomiser.Detect,
        };
        int blocks = (arguments.Integer("--length", MaxData, 1, MaxData) + BlockData - 1) / BlockData;
        LinkDescription link = LinkDescription.Standard(
            LinkJobs.Cltu, (byte)blocks, (byte)randomiser, CodeOptions.Flag(arguments.Flag("--frame-crc")));
        return link with { Marker = new SyncMarker(0xEB90, 16, 1) };
    }
}
