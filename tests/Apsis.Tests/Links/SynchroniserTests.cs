using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Fec;
using Apsis.Host.Links;
using Apsis.Host.Links.Checks;
using Apsis.Host.Links.Reference;
using Apsis.Host.Links.Streams;
using Apsis.Receiver.Jobs.Links;

namespace Apsis.Tests.Links;

public class SynchroniserTests
{
    private const string Marker = "1ACFFC1D";

    private static readonly ReferenceLink Short =
        ReedSolomonLinks.Interleaved(
            "ccsds --length 20", ReedSolomonLinks.Ccsds(dual: true), 20, 32, 1, randomised: true);

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(500)]
    [InlineData(70000)]
    public void FindsEveryFrameHoweverTheStreamIsCut(int longestBlock)
    {
        var random = new SeededRandom(1);
        var script = new StreamScript(Short, Marker, random);
        for (int i = 0; i < 150; i++)
        {
            script.Noise(random.Next(3) == 0 ? 0 : random.Next(300));
            if (random.Next(5) == 0)
                script.SlippedFrame((8 * random.Next(10)) + random.Next(1, 8));
            script.Frame(random.Next(17), random.Next(5), inverted: random.Next(2) == 0);
        }

        Assert.Equal(script.Frames, Find(script.Link, script.Bits, longestBlock));
    }

    [Fact]
    public void ShortFramesThatOverflowAnAnswerAllArrive()
    {
        ReferenceLink tiny = ReedSolomonLinks.Ax100Golay() with { NewData = random => BitList.Random(random, 8) };
        var script = new StreamScript(tiny, "930B51DE", new SeededRandom(2));
        for (int i = 0; i < 400; i++)
            script.Frame();
        Assert.Equal(script.Frames, Find(script.Link, script.Bits));

        script = new StreamScript(ShortCodeLinks.Cltu("cltu", randomised: false), "EB90", new SeededRandom(2));
        for (int i = 0; i < 400; i++)
            script.Frame();
        Assert.Equal(script.Frames, Find(script.Link, script.Bits));
    }

    [Fact]
    public void BitsLostFromTheEndOfAFrameCostNeitherItNorTheNext()
    {
        StreamScript script = new StreamScript(Short, Marker, new SeededRandom(3)).Frame().Frame();
        int second = (int)script.Frames[1].Position;
        for (int lost = 1; lost <= 120; lost++)
        {
            FoundFrame[] found = Find(script.Link, [.. script.Bits[..(second - lost)], .. script.Bits[second..]]);

            Assert.Equal(script.Frames.Select(frame => frame.Data), found.Select(frame => frame.Data));
            Assert.Equal(second - lost, found[1].Position);
        }
    }

    [Fact]
    public void AFalseMarkerJustBeforeAFrameDoesNotHideIt()
    {
        var random = new SeededRandom(4);
        StreamScript script = new StreamScript(Short, Marker, random).Frame();
        int[] decoy = BitList.Flip(BitList.From(Convert.FromHexString(Marker)), [3, 17]);

        FoundFrame[] found = Find(script.Link, [.. decoy, .. BitList.Random(random, 13), .. script.Bits]);

        Assert.Equal([script.Frames[0] with { Position = 45 }], found);
    }

    [Theory]
    [InlineData("ccsds")]
    [InlineData("ax100-golay")]
    [InlineData("pocsag")]
    public void NoiseGivesNoFrames(string link) =>
        Assert.Empty(Find(link, BitList.Random(new SeededRandom(5), 1_000_000)));

    [Fact]
    public void ASlowLinkDecodesOnceARequestEvenAtFalseMarkers()
    {
        const string Link = "pocketqube --marker 1ACFFC1D --candidates 1";
        var random = new SeededRandom(6);
        byte[] decoy = [0x1A, 0xCF, 0xFC, 0x1E, .. random.Bytes(40)];
        byte[] packet = Convert.FromHexString(
            Marker + "48657dc6d8d96e09bcb02d89037c17c803e87efb77262c476d2e9fd9cd090c7ce180");
        byte[] stream = [.. decoy, .. decoy, .. packet, .. packet, .. decoy, .. packet];
        using Device device = Tool.Open("sim");
        device.Execute(LinkCatalog.Parse(Link).Configure(StreamMode.Packed));

        var first = StreamAnswer.From(device.Send(LinkRequests.Stream(0, stream)));

        Assert.Equal((0, false), (first.Frames.Count, first.Drained));
        Assert.Equal([8 * 88, 8 * 126, 8 * 208], Find(Link, BitList.From(stream)).Select(frame => frame.Position));
    }

    [Fact]
    public void AFrameThatTheStreamCutsShortIsCountedAndNotMadeUp()
    {
        using Device device = Tool.Open("sim");
        var decoder = new StreamDecoder(device, LinkCatalog.Parse("qzss-l6"), StreamMode.Packed, padded: true);

        // With zeros for the missing bytes, this would be a codeword.
        Assert.Empty(decoder.End([.. Convert.FromHexString(Marker), .. new byte[100]], 0));
        Assert.Equal(8 * 104, decoder.CutShortBits);
    }

    private static FoundFrame[] Find(string link, int[] bits, int longestBlock = 1 << 16)
    {
        using Device device = Tool.Open("sim");
        var decoder = new StreamDecoder(device, LinkCatalog.Parse(link), StreamMode.Packed, padded: false);
        var random = new SeededRandom(longestBlock);
        var found = new List<DecodedFrame>();
        byte[] bytes = BitList.Pack(bits);
        for (int at = 0, count; at < bytes.Length - 1; at += count)
        {
            count = Math.Min(random.Next(longestBlock) + 1, bytes.Length - 1 - at);
            found.AddRange(decoder.Add(bytes.AsMemory(at, count)));
        }

        return [.. found.Concat(decoder.End(bytes[^1..], -bits.Length & 7)).Select(FoundFrame.Of)];
    }
}
