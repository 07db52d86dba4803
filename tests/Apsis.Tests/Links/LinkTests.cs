using Apsis.Fec;
using Apsis.Fec.Links;
using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Fec;
using Apsis.Host.Fec.Reference;
using Apsis.Host.Links;
using Apsis.Host.Links.Checks;
using Apsis.Host.Links.Reference;
using Apsis.Receiver.Jobs.Links;
using Apsis.Receiver.Protocol;

namespace Apsis.Tests.Links;

public class LinkTests
{
    private static readonly ReferenceLink[] Models = [.. ReedSolomonLinks.All, .. ShortCodeLinks.All];

    public static TheoryData<string> Names => [.. Models.Select(model => model.Link).Distinct()];

    [Fact]
    public void EveryStandardLinkHasAReferenceTransmitter()
    {
        IEnumerable<string> standard = LinkCatalog.Families
            .Where(family => family.GetType().Namespace == "Apsis.Host.Links.Families")
            .Select(family => family.Syntax.Split(':')[0]);

        Assert.Equal(["galileo-has"], standard.Except(Models.Select(model => model.Link.Split(' ', ':')[0])));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void MatchesItsReferenceAtAnyNumberOfErrors(string name)
    {
        var random = new SeededRandom(3, name);
        Link link = LinkCatalog.Parse(name).CreateLink();
        foreach (ReferenceLink model in Models.Where(each => each.Link == name))
        {
            for (int trial = 0; trial < 10; trial++)
            {
                int[] data = model.NewData(random);
                int[] sent = model.Encode(data);
                Assert.Equal(sent, Encode(link, data));
                for (int round = 0; round < 10; round++)
                {
                    (int[] received, int errors) = model.Damage(random, sent, word => random.Next(word.Radius + 1));

                    Assert.Equal(data, Decode(link, received, random));
                    Assert.Equal(errors + model.UnsentSymbols(data), link.Corrected);
                    Assert.Equal(BitList.Differences(sent, received).Length, link.CorrectedBits);
                    Assert.Equal(sent.Length, link.UsedBits);
                }

                Assert.Null(Decode(link, model.Ruin(random, sent), random));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void CarriesConstrainedRandomDataThroughSoftValuesWithoutAllocating(string name)
    {
        LinkDescription description = LinkCatalog.Parse(name.Replace(" --frame-crc", "", StringComparison.Ordinal));
        Link link = description.CreateLink();
        byte[] data = BitList.Pack(BitList.Random(new SeededRandom(4), link.DataBits));
        description.Constrain(data);
        (byte[] frame, byte[] decoded) = (new byte[link.FrameBytes], new byte[link.DataBytes]);
        link.Encode(data, frame);
        sbyte[] values = [.. BitList.From(frame).Take(link.FrameBits).Select(bit => (sbyte)(40 - (80 * bit)))];
        values[30] = (sbyte)-values[30];

        long before = GC.GetAllocatedBytesForCurrentThread();
        link.Encode(data, frame);
        FrameStatus status = link.DecodeSoft(values, decoded);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal((FrameStatus.Corrected, 0L), (status, allocated));
        Assert.Equal(data, decoded);
    }

    [Fact]
    public void CcsdsHasEveryDepthBasisAndStrength()
    {
        var random = new SeededRandom(5);
        for (int choice = 0; choice < 32; choice++)
        {
            (int depth, bool dual, int parity) = (1 + (choice % 8), (choice & 8) != 0, choice < 16 ? 32 : 16);
            (int data, bool randomised) = (random.Next(1, 60), random.Next(2) == 0);
            ReferenceLink model = ReedSolomonLinks.Interleaved(
                $"ccsds --depth {depth} --basis {(dual ? "dual" : "conventional")} --parity {parity} " +
                $"--length {data * depth} --randomiser {(randomised ? "on" : "off")}",
                new ReferenceReedSolomon(0x187, parity, parity == 32 ? 112 : 120, 11, dual),
                data,
                parity,
                depth,
                randomised);
            using Device device = Tool.Open("sim");

            var test = LinkCase.Draw(model, random);

            Assert.Null(test.Mismatch([.. device.Play(test.Requests())]));
        }
    }

    [Fact]
    public void AGolayHeaderSurvivesThreeErrorsAndDetectsFour()
    {
        var random = new SeededRandom(6);
        Link link = LinkCatalog.Parse("ax100-golay --length 4").CreateLink();
        int[] data = BitList.Random(random, 16);
        int[] sent = Encode(link, data);
        for (int trial = 0; trial < 3000; trial++)
        {
            int errors = 1 + (trial % 4);
            int[] received = BitList.Flip(sent, random.Distinct(errors, 24));
            Assert.Equal(errors <= 3 ? data : null, Decode(link, received, random));
        }
    }

    [Fact]
    public void AWrongBitInTheBareAx100LengthNeverDeliversOtherData()
    {
        var random = new SeededRandom(7);
        Link link = LinkCatalog.Parse("ax100-rs").CreateLink();
        for (int bytes = 1; bytes <= 64; bytes++)
        {
            // A word that ends in a zero is still a word without it, so no decoder could tell.
            int[] frame = Enumerable.Range(0, 9).Select(_ => Encode(link, BitList.Random(random, 8 * bytes)))
                .First(each => each.AsSpan(^8).Contains(1));
            int[] sent = [.. frame, .. Enumerable.Repeat(1, 8 * 32)];
            for (int bit = 0; bit < 8; bit++)
                Assert.Null(Decode(link, BitList.Flip(sent, [bit]), random));
        }
    }

    [Fact]
    public void SoftDecisionsRecoverATimeOfIntervalThatHardOnesLose()
    {
        Link link = SubframeOneLink.L1cToi();
        int[] data = Textbook.BitsOf(399, 9);
        int[] sent = ShortCodeLinks.L1cToi().Encode(data);
        int[] received = BitList.Flip(sent, Enumerable.Range(0, 16));
        var decoded = new byte[2];

        Assert.NotEqual(data, Decode(link, received, new SeededRandom(8)));
        link.DecodeSoft([.. received.Select((bit, i) => (sbyte)((1 - (2 * bit)) * (i < 16 ? 5 : 100)))], decoded);

        Assert.Equal((399, 16), (Bits.Read(decoded, 0, 9), link.Corrected));
        Assert.InRange(link.Confidence, (4 * 100) - (16 * 5), 20 * 100);
        Assert.Equal(FrameStatus.Failed, link.DecodeSoft(new sbyte[52], decoded));
    }

    [Fact]
    public void ACltuFindsItsRandomiserAndNeedsATail()
    {
        var random = new SeededRandom(9);
        Link link = LinkCatalog.Parse("cltu").CreateLink();
        ReferenceLink model = ShortCodeLinks.Cltu("", randomised: true);
        int[] data = model.NewData(random);
        int[] sent = model.Encode(data);
        int[] idle = [.. Enumerable.Range(0, 64).Select(i => i % 2)];

        Assert.Equal(data, Decode(link, sent, random));
        Assert.Equal(data, Decode(link, [.. sent[..^64], .. idle], random));
        Assert.Null(Decode(link, sent[..^64], random));
        Assert.Null(Decode(link, [.. sent[64..128], .. idle], random));
    }

    [Fact]
    public void NoRequestMakesALinkJobFault()
    {
        var random = new SeededRandom(10);
        using Device device = Tool.Open("sim");
        int served = 0;
        foreach (string name in Models.Select(model => model.Link).Append("galileo-has"))
        {
            LinkDescription link = LinkCatalog.Parse(name);
            bool has = link.JobKind == LinkJobs.GalileoHas;
            Request good = has ? new(Command.Configure, [LinkJobs.GalileoHas, 2]) : link.Configure(StreamMode.Soft);
            int frameBytes = has ? 65 : link.CreateLink().FrameBytes;
            for (int trial = 0; trial < 20; trial++)
            {
                byte[] settings = [.. good.Body];
                settings[random.Next(1, settings.Length)] = (byte)(trial % 2 == 0 ? random.Next(4) : random.Next(256));
                device.Send(new Request(Command.Configure, settings));
                for (byte operation = 0; operation < 6; operation++)
                {
                    byte[] body = random.Bytes(random.Next(2) == 0 ? frameBytes : random.Next(300));
                    byte[] streamStart = new byte[operation < 3 ? 0 : 5];
                    Answer answer = device.Send(new Request(Command.Run, [operation, .. streamStart, .. body]));
                    served += answer.Status == Status.Ok ? 1 : 0;
                }
            }
        }

        // A fault would have thrown.
        Assert.True(served > 300, $"only {served} requests got past the checks");
    }

    private static int[] Encode(Link link, int[] data)
    {
        var frame = new byte[link.FrameBytes];
        int bits = link.Encode([.. BitList.Pack(data), .. new byte[link.DataBytes]], (data.Length + 7) / 8, frame);
        return BitList.From(frame)[..bits];
    }

    // Noise follows the frame, as in a stream. Null for a failure.
    private static int[]? Decode(Link link, int[] received, SeededRandom random)
    {
        int[] noise = BitList.Random(random, Math.Max(0, link.FrameBits - received.Length));
        byte[] frame = BitList.Pack([.. received, .. noise]);
        byte[] untouched = [.. frame];
        var data = new byte[link.DataBytes];
        FrameStatus status = link.Decode(frame, data);
        Assert.Equal(untouched, frame);
        return status == FrameStatus.Failed ? null : BitList.From(data)[..link.DecodedBits];
    }
}
