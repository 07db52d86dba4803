using Apsis.Cli.Demo;
using Apsis.Host.Fec;
using Apsis.Host.Links;
using Apsis.Host.Links.Checks;
using Apsis.Host.Links.Reference;
using Apsis.Host.Links.Streams;
using Apsis.Receiver.Jobs.Links;

namespace Apsis.Cli.Links;

internal sealed class StreamScene() : DemoScene(2, "Find QZSS L6 frames in a demodulator's bits: RS(246,214)")
{
    public override bool Play(DemoStage stage)
    {
        StreamScript script = new StreamScript(ReedSolomonLinks.QzssL6(), "1ACFFC1D", stage.Random)
            .Noise(101).Frame().Frame(errors: 16, markerErrors: 3).SlippedFrame(5).Frame(errors: 4, inverted: true);
        string[] damage = ["none", "16 bytes, 3 marker bits", "5 bits lost", "4 bytes, inverted"];
        int[] bits = script.Bits;

        stage.Device.Execute(LinkCatalog.Parse(script.Link).Configure(StreamMode.Packed));
        IReadOnlyList<DecodedFrame> found =
            StreamAnswer.From(stage.Device.Send(LinkRequests.EndStream(0, BitList.Pack(bits), -bits.Length & 7)))
                .Frames;
        string cost = stage.Instructions() is { } count ? $", searched and decoded in {count:N0} instructions" : "";

        stage.Report.Say($"{bits.Length:N0} bits, noise first and then four frames{cost}");
        foreach ((string harm, FoundFrame sent, DecodedFrame frame) in damage.Zip(script.Frames, found))
        {
            stage.Report.Add(new Row
            {
                { "sent_at_bit", sent.Position },
                { "damage", harm },
                { "found_at_bit", frame.Position },
                { "status", frame.Status },
                { "corrected", frame.Corrected },
                { "data_as_sent", frame.Failed ? null : frame.Data.SequenceEqual(sent.Data) },
            });
        }

        return found.Select(FoundFrame.Of).SequenceEqual(script.Frames);
    }
}
