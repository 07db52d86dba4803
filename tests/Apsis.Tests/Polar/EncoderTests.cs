using Apsis.Host;
using Apsis.Host.Polar.Codes;
using Apsis.Host.Polar.Links;
using Apsis.Host.Polar.Reference;
using Apsis.Receiver.Jobs.Polar;

namespace Apsis.Tests.Polar;

public class EncoderTests
{
    public static TheoryData<string> Codes =>
    [
        "polar:8,1", "polar:8,8", "polar:16,7 --crc 6", "polar:1024,500 --crc 32 --systematic", "rm:64,22",
        "pac:128,64", "pac:256,93 --convolution 7777777771 --crc 11", "pac:64,32 --systematic", "drm:512,256 --draw 9",
        "drm:128,64 --profile list-aware", "ebch:64,36", "ebch:128,64 --parent 78", "product:16,11,8,7 --crc 0x89",
    ];

    [Theory]
    [InlineData("pac:128,64", "8000000000000000", "DBFF2400000000000000000000000000")]
    [InlineData("pac:128,64", "0123456789ABCDEF", "77D06D8F995324CF2519562FCB9A1F6F")]
    [InlineData(
        "pac:128,64 --systematic --convolution 115/147", "0123456789ABCDEF", "82368C4826D121D17EDB4B628ED74DEF")]
    public void KnownCodewords(string link, string data, string codeword) =>
        Assert.Equal(codeword, Convert.ToHexString(Encode(link, Convert.FromHexString(data))));

    [Theory]
    [InlineData("16", "31C3")]
    [InlineData("0x18005", "FEE8")]
    [InlineData("8", "C3")]
    public void SystematicFramesShowThePayloadAndTheCataloguedCrc(string crc, string check)
    {
        string link = $"polar:128,72 --systematic --crc {crc}";
        bool[] frame = BitRows.Unpack(Encode(link, "123456789"u8.ToArray()), 128);
        byte[] shown = BitRows.Pack([.. PolarScheme.Parse(link).Code.Positions.Select(position => frame[position])]);
        Assert.Equal("313233343536373839" + check, Convert.ToHexString(shown));
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void EncodesAsTheReferenceDoesAndDecodesItsOwnFrames(string code)
    {
        PolarScheme scheme = PolarScheme.Parse(code);
        PolarLink link = scheme.CreateLink();
        ReferenceCodec codec = new(scheme.Code);
        SeededRandom random = new(1, code);
        (byte[] frame, byte[] decoded) = (new byte[link.FrameBytes], new byte[link.DataBytes]);
        for (int trial = 0; trial < 20; trial++)
        {
            NoisyFrame sent = NoisyFrame.Draw(codec, random);
            link.Encode(BitRows.Pack(sent.Data), frame);
            Assert.Equal(BitRows.Pack(sent.Codeword), frame);
            Assert.Equal(Apsis.Fec.Links.FrameStatus.Clean, link.Decode(frame, decoded));
            Assert.Equal(BitRows.Pack(sent.Data), decoded);
        }
    }

    // Worked out apart from this code, from the definition in docs/polar.md. A change here breaks links in the field.
    [Fact]
    public void RandomFrozenBitsNeverChange()
    {
        CodeDesign code = PolarScheme.Parse("drm:128,64 --dynamic 7,10").Code;
        Assert.Equal([88, 96, 97, 98, 100, 104, 112], code.Dependencies.Keys.Order());
        Assert.Equal([27, 30, 46], code.Dependencies[88]);
        Assert.Equal([31, 39, 43, 46], code.Dependencies[112]);
    }

    private static byte[] Encode(string name, byte[] data)
    {
        PolarLink link = PolarScheme.Parse(name).CreateLink();
        byte[] frame = new byte[link.FrameBytes];
        link.Encode(data, frame);
        return frame;
    }
}
