using System.Text;
using System.Text.Json;
using Apsis.Host;
using Apsis.Host.Fec;
using Apsis.Host.Links.Reference;
using Apsis.Host.Links.Streams;

namespace Apsis.Tests.Links;

public sealed class LinkCommandTests : IDisposable
{
    private const string Word = "48657dc6"; // "He" in BCH(31,16), as the example PocketQube packet begins.
    private readonly TempFolder _folder = new();
    private readonly SeededRandom _random = new(1);

    public static MatrixTheoryData<string, string> LinksAndFormats => new(
        ["ccsds --depth 8", "ax100-golay", "ax100-rs", "pocsag", "bch:31,16", "bch:31,16 --marker 1acffc1d",
            "rs:204,188", "pocketqube"],
        ["bytes", "bits", "i8", "f32", "hex"]);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(LinksAndFormats))]
    public void WhatIsEncodedInAnyFormatDecodes(string link, string format)
    {
        byte[] data = _random.Bytes(2000);
        byte[] channel = Run("encode", data, $"{link} --format {format} --pad").Bytes;

        ToolResult result = Run("decode", channel, $"{link} --format {format} -o -");

        Assert.Equal(data, result.Bytes[..data.Length]);
        Assert.All(result.Bytes[data.Length..], value => Assert.Equal(0, value));
        Assert.Contains(" 0 corrected (0 symbols), 0 failed", result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void FloatsArePositiveForOneAndTheirSizeCounts()
    {
        int[] sent = ShortCodeLinks.L1cToi().Encode(Textbook.BitsOf(200, 9));
        byte[] floats =
            [.. sent.SelectMany((bit, i) => BitConverter.GetBytes(((2 * bit) - 1) * (i < 15 ? -0.05f : 1.1f)))];

        JsonElement frame = Run("decode", floats, "l1c-toi --format f32 --json").Records.Single();

        Assert.Equal((200, 15), (frame.Integer("toi"), frame.Integer("corrected")));
    }

    [Fact]
    public void FloatsThatEndWithinAValueGiveTheirFramesAndAWarning()
    {
        byte[] floats = Run("encode", Ascii("He"), "bch:31,16 --format f32").Bytes;

        ToolResult cut = Run("decode", [.. floats, 0, 0], "bch:31,16 --format f32 -o -");

        Assert.Equal("He", cut.Output);
        Assert.Contains("ends within a 4-byte value", cut.Errors);
        Assert.DoesNotContain("warning", Run("decode", floats, "bch:31,16 --format f32").Errors);
    }

    [Fact]
    public void AReaderJoinsFloatsAndBitsThatAPipeCutsApart()
    {
        int[] bits = BitList.Random(_random, 83);
        var pipe = new Trickle([.. bits.SelectMany(bit => BitConverter.GetBytes(bit - 0.5f))]);
        var reader = new ChannelReader("pipe", pipe, StreamFormat.F32, soft: false);

        byte[] whole = [.. reader.Blocks().SelectMany(block => block.ToArray())];

        Assert.Equal(BitList.Pack(bits), whole.Concat(reader.Rest.Bytes));
        Assert.Equal(5, reader.Rest.SpareBits);
    }

    [Fact]
    public void KissEscapesItsTwoSpecialBytes()
    {
        byte[] channel = Run("encode", [0x01, 0xC0, 0xDB, 0xDC], "ax100-golay --format bytes").Bytes;

        Assert.Equal(
            [0xC0, 0x00, 0x01, 0xDB, 0xDC, 0xDB, 0xDD, 0xDC, 0xC0],
            Run("decode", channel, "ax100-golay -o - --as kiss").Bytes);
    }

    [Fact]
    public void TheSummaryCountsFramesAndWrongBits()
    {
        byte[] channel = Run("encode", _random.Bytes(3 * 223), "ccsds --format bytes").Bytes;
        channel[300] ^= 0x0F;
        channel[301] ^= 0x01;
        _random.NextBytes(channel.AsSpan(600, 100));

        JsonElement totals = Run("decode", channel, "ccsds --summary --json").Records.Single();
        JsonElement[] frames = Run("decode", channel, "ccsds --json").Records;

        string[] fields = ["frames", "clean", "corrected", "failed", "corrected_symbols"];
        Assert.Equal([3, 1, 1, 1, 2], fields.Select(field => totals.Integer(field)));
        Assert.Equal(5.0 / (2 * 2040), totals.Number("channel_error_rate"));
        Assert.Equal(JsonValueKind.Null, frames[2].GetProperty("data").ValueKind);
        Assert.Equal(2 * 223, Run("decode", channel, "ccsds -o -").Bytes.Length);
        Assert.Equal(3 * 223, Run("decode", channel, "ccsds -o - --keep-failed").Bytes.Length);
    }

    [Fact]
    public void HasMessagesComeBackFromTheirParityPagesAlone()
    {
        string[] messages = [.. Enumerable.Range(0, 40).Select(_ => Convert.ToHexStringLower(_random.Bytes(106)))];
        string[] pages = Run("encode", Ascii(string.Join('\n', messages)), "galileo-has --hex").Output.Split('\n');

        string parity = string.Join('\n', pages.Where((_, i) => i % 4 >= 2));
        ToolResult result = Run("decode", Ascii(parity), "galileo-has --json");

        Assert.Equal(messages, result.Records.Select(record => record.Text("data")));
    }

    [Theory]
    [InlineData(Word)]
    [InlineData("Frames of the pass\r\n\r\n# a comment\r\n48 65 7D C6 # and another\r\n\x1A")]
    [InlineData("\uFEFF0x48, 0x65, 0x7d, 0xc6,\n,,\n")]
    [InlineData("\"48657dc6\";;")]
    [InlineData("eb9048657dc6")]
    [InlineData("146fb79a8239")]
    public void HexIsReadAsPeopleWriteIt(string text) => Assert.Equal(
        "He", Run("decode", Encoding.UTF8.GetBytes(text), "bch:31,16 --marker eb90 --hex -o -").Output);

    [Theory]
    [InlineData("decode", "48657dc6\n48657d\n", "bch:31,16 --hex", "line 2: 3 bytes, but a frame of bch:31,16 has 4")]
    [InlineData("decode", "48657dc\n", "bch:31,16 --hex", "line 1: '48657dc' has an odd number")]
    [InlineData("decode", "48657dO6\n48657dc6\n", "bch:31,16 --hex", "line 1: '48657dO6' is not hexadecimal")]
    [InlineData("decode", "<html>Not found</html>", "ccsds --hex", "line 1: '<html>Not found</html>' is not hex data")]
    [InlineData("decode", "", "ccsds --hex", "there is no data in it")]
    [InlineData("decode", "48657dc6\n48657dc6\n", "bch:31,16", "this looks like text; give --hex")]
    [InlineData("decode", "\0\u0001\u0002", "ccsds --format bits", "byte 2 is 2, but a bit is 0 or 1")]
    [InlineData("decode", "$CNAV,1.5,E6B,3,FFFD19", "galileo-has", "line 1: 'FFFD19' is not a page")]
    [InlineData("decode", "", "cssds", "'cssds' is not a link; there are")]
    [InlineData("decode", "", "rs:255", "write it as rs:N,K")]
    [InlineData("decode", "", "bch:31,17", "the nearest K is 16 or 21")]
    [InlineData("decode", "", "rs:15,11 --field 0x1F", "not primitive")]
    [InlineData("decode", "", "ccsds --depth 9", "--depth takes a whole number from 1 to 8")]
    [InlineData("decode", "", "cltu --depth 2", "cltu: --depth does not apply")]
    [InlineData("encode", "abc", "ccsds", "byte 0: 3 bytes, but a frame of ccsds holds 223; --pad")]
    [InlineData("encode", "ffff", "l1c-toi --hex", "the last 7 of its bytes must be zeros")]
    [InlineData("encode", "00", "voyager --hex --pad", "must begin with the marker, 03915ed3")]
    [InlineData("encode", "ff00", "cospas-sarsat --hex", "line 1: cospas-sarsat has no frame for these 2 bytes")]
    public void BadInputGetsOneLineAndLeavesTheOutputAlone(string command, string content, string link, string message)
    {
        string output = _folder.Write("output", "precious");

        string refusal =
            Tool.Refusal([command, _folder.Write("input", content), "-o", output, "--link", .. link.Split(' ')]);

        Assert.Contains(message, refusal, StringComparison.Ordinal);
        Assert.Equal("precious", File.ReadAllText(output));
    }

    [Theory]
    [InlineData("ax100-golay --hex")]
    [InlineData("cospas-sarsat --hex --column 2")]
    [InlineData("galileo-has")]
    public void NoTextMakesAReaderCrash(string link)
    {
        string[] pieces =
            ["930b51de", "fffe2f", "$CNAV", "E6B", "0x", "1", "55", ",", " ", " ", "\n", "#", "\"", "é",
                new('a', 106), new('f', 122)];
        for (int trial = 0; trial < 60; trial++)
        {
            string path = _folder.Write("input", string.Concat(_random.GetItems(pieces, _random.Next(1, 8))));
            int code = Tool.Run(["decode", path, "--link", .. link.Split(' ')]).ExitCode;
            Assert.True(code is 0 or 2, File.ReadAllText(path));
        }
    }

    private static byte[] Ascii(string text) => Encoding.ASCII.GetBytes(text);

    private ToolResult Run(string command, byte[] input, string link)
    {
        ToolResult result = Tool.Run([command, _folder.Write("input", input), "--link", .. link.Split(' ')]);
        Assert.True(result.ExitCode == 0, result.Errors);
        return result;
    }

    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 7));
    }
}
