using System.Text;
using Apsis.Cli.Demo;
using Apsis.Fec.Links;
using Apsis.Host.Fec;
using Apsis.Host.Fec.Checks;
using Apsis.Host.Fec.Reference;
using Apsis.Host.Links;

namespace Apsis.Cli.Fec;

internal sealed class PacketScene() : DemoScene(1, "Repair damaged PocketQube packets: BCH(31,16) inside RS(31,23)")
{
    private const string Message = "Hello, orbit";

    public override bool Play(DemoStage stage)
    {
        byte[] payload = Encoding.ASCII.GetBytes(Message);
        var packet = new ReferencePacket(payload.Length);
        int[] sent = packet.Encode(payload);
        int[] burst = [.. Enumerable.Range(5 * stage.Random.Next(20), 20)];
        int[] heavy = PacketDamage.Bits(packet, stage.Random, 4, 1);
        (string Damage, int[] Flips, int Candidates, bool Repairable)[] trials =
        [
            ("none", [], 1, true),
            ("a burst", burst, 1, true),
            ("4 in each BCH word", heavy, 1, false),
            ("the same", heavy, 16, true),
        ];

        stage.Report.Say(
            $"\"{Message}\" is sent as {sent.Length} bits: {Convert.ToHexStringLower(BitList.Pack(sent))}");
        bool allRight = true;
        foreach ((string damage, int[] flips, int candidates, bool repairable) in trials)
        {
            int[] received = BitList.Flip(sent, flips);
            stage.Device.Execute(new PacketSettings(payload.Length, candidates).Describe().Configure());
            var frame = DecodedFrame.From(stage.Device.Send(LinkRequests.Decode(BitList.Pack(received))));
            allRight &= frame.Failed
                ? !repairable
                : frame.Data.SequenceEqual(payload) && frame.Corrected == flips.Length;
            stage.Report.Add(new Row
            {
                { "damage", damage },
                { "wrong_bits", flips.Length },
                { "received", Readable(packet.PayloadAsReceived(received)) },
                { "decoder", candidates == 1 ? "plain" : "joint" },
                { "status", frame.Status },
                { "decoded", frame.Status == FrameStatus.Failed ? null : Readable(frame.Data) },
                { "instructions", stage.Instructions(), "N0" },
            });
        }

        return allRight;
    }

    private static string Readable(byte[] bytes) =>
        string.Concat(bytes.Select(value => value is >= 32 and < 127 ? (char)value : '?'));
}
