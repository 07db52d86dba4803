using System.Globalization;
using System.Text.Json;
using Apsis.Fec;
using Apsis.Host.Devices;
using Apsis.Host.Links.Has;
using Apsis.Receiver.Protocol;

namespace Apsis.Tests.Links;

/// <summary>Frames off the air and from standards, decoded by the native image under QEMU.</summary>
public sealed class RecordedFramesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void L6WithChannelErrorsIsRepairedToTheCorrectedFile()
    {
        string repaired = _folder.PathOf("repaired.l6");

        JsonElement[] frames = Decode(Data("l6/l6d-clas-with-errors.l6"), "qzss-l6 --as coded", "-o", repaired);

        Assert.Equal((239, 213, 26), (frames.Length, Count(frames, "clean"), Count(frames, "corrected")));
        Assert.Equal(35, Numbers(frames, "corrected").Sum());
        Assert.Equal(File.ReadAllBytes(Data("l6/l6d-clas-with-errors.corrected.l6")), File.ReadAllBytes(repaired));
    }

    [Fact]
    public void TheL6ArchiveIsInTheDualBasis()
    {
        string archive = Data("l6/clas-archive-2022001A.l6");

        Assert.Equal(120, Count(Decode(archive, "qzss-l6"), "clean"));
        Assert.Equal(120, Count(DecodeHere(archive, "qzss-l6 --basis conventional"), "failed"));
    }

    [Fact]
    public void SuomiNppGivesItsTransferFrames()
    {
        JsonElement[] frames = Decode(Data("ccsds/snpp-dual-i4.cadu"), "ccsds --depth 4");
        byte[][] data = [.. Texts(frames, "data").Select(Convert.FromHexString)];
        byte[] joined = [.. data.SelectMany(frame => frame)];

        Assert.Equal(65, Count(frames, "clean"));
        Assert.All(data, frame => Assert.Equal((157, 16), (Bits.Read(frame, 2, 8), Bits.Read(frame, 10, 6))));
        Assert.Equal(0x0A646EF3, new FrameCheck().Compute(joined, 0, joined.Length));
    }

    [Theory]
    [InlineData("cubesat/ax100-asm-golay.txt", "ax100-golay", 52)]
    [InlineData("cubesat/ax100-rs.txt", "ax100-rs", 11)]
    [InlineData("cubesat/ccsds-dual-i1.txt", "ccsds", 6)]
    [InlineData("cubesat/smogp-pocketqube.txt", "smog-p", 4, 160)]
    [InlineData("cubesat/smogp-pocketqube.txt", "smog-p --depth 2", 2, 320)]
    [InlineData("ccsds/voyager1-i4.txt", "voyager", 8)]
    [InlineData("ccsds/queqiao-dual-quirk.txt", "queqiao", 120)]
    public void FrameListsGiveTheirDataAndCounts(string file, string link, int count, int onlyLength = 0)
    {
        string[][] rows = [.. Rows(file).Where(row => onlyLength == 0 || row[1].Length == 2 * onlyLength)];

        string lines = string.Join('\n', rows.Select(row => row[1]));
        JsonElement[] frames = Decode(_folder.Write("frames.txt", lines), $"{link} --hex");

        Assert.Equal(count, frames.Length);
        Assert.Equal(rows.Select(row => row[3] == "-" ? null : row[3]), Texts(frames, "data"));
        Assert.Equal(
            rows.Select(row => row[3] == "-" ? 0 : row[2].Split(',').Sum(Number)), Numbers(frames, "corrected"));
    }

    [Theory]
    [InlineData("cubesat/ax100-asm-golay.txt", "ax100-golay", "")]
    [InlineData("cubesat/ax100-rs.txt", "ax100-rs --g3ruh off", "")]
    [InlineData("ccsds/queqiao-dual-quirk.txt", "ccsds --randomiser off --unsent 4 --trailer 1", "1acffc1d")]
    [InlineData(
        "ccsds/voyager1-i4.txt",
        "ccsds --field 0x11D --depth 4 --length 828 --trailer 4 --randomiser off --marker 03915ED3 --marker-inside",
        "")]
    public void TheSameFramesAreFoundInAStreamAtAnOddOffset(string file, string link, string marker)
    {
        string[][] rows = Rows(file);
        byte[] stream = Convert.FromHexString($"a{string.Concat(rows.Select(row => marker + row[1]))}a");

        JsonElement[] frames = DecodeHere(_folder.Write("stream.bin", stream), link);

        Assert.Equal(rows.Select(row => row[3]).Where(data => data != "-"), Texts(frames, "data").OfType<string>());
    }

    [Fact]
    public void QueqiaoIsNotAShortenedCode() => Assert.Equal(120, Count(
        DecodeHere(Data("ccsds/queqiao-dual-quirk.txt"), "ccsds --length 220 --randomiser off --hex --column 2"),
        "failed"));

    [Theory]
    [InlineData("tc/cltu-plain.txt")]
    [InlineData("tc/cltu-randomised.txt")]
    public void CltusGiveTheirTransferFrames(string file)
    {
        JsonElement[] frames = Decode(Data(file), "cltu --frame-crc --hex --column 2");

        Assert.Equal(2, Count(frames, "clean"));
        Assert.Equal(Rows(file).Select(row => row[3]), Texts(frames, "data"));
    }

    [Fact]
    public void RandomisedCltusAreEncodedAsRecorded() => Assert.Equal(
        Rows("tc/cltu-randomised.txt").Select(row => row[1]),
        Texts(Run("encode", Data("tc/cltu-randomised.txt"), "cltu --randomiser on --hex --column 4"), "frame"));

    [Fact]
    public void BeaconsPassBothCodes()
    {
        JsonElement[] frames = Decode(Data("beacon/cospas-sarsat.txt"), "cospas-sarsat --hex --column 1");

        Assert.Equal(16, Count(frames, "clean"));
        Assert.Equal(Rows("beacon/cospas-sarsat.txt").Select(row => Number(row[1])), Numbers(frames, "country"));
        Assert.Equal(15, Texts(frames, "data").Count(data => data.Length == 22));
    }

    [Fact]
    public void PagerBatchesGiveTheirMessages()
    {
        JsonElement[] batches = Decode(Data("beacon/pocsag.txt"), "pocsag --hex --column 2");
        JsonElement[] messages = [.. batches.SelectMany(batch => batch.GetProperty("messages").EnumerateArray())];

        Assert.Equal(3, Count(batches, "clean"));
        Assert.Equal([273040, 1022869], Numbers(messages, "address"));
        Assert.Equal([3, 1], Numbers(messages, "function"));
        Assert.Equal(["512 B SIDE ZZZZZZ", "+++TIME=0008300324+++TIME=0008300324"], Texts(messages, "text"));
    }

    [Fact]
    public void L1cGivesTheTimeOfInterval()
    {
        JsonElement[] frames = Decode(Data("gnss/l1c-toi.txt"), "l1c-toi --hex --column 4");

        Assert.Equal(988, Count(frames, "clean"));
        Assert.Equal(Rows("gnss/l1c-toi.txt").Select(row => Number(row[1]) % 7200 / 18), Numbers(frames, "toi"));
    }

    [Fact]
    public void B1cGivesThePrnAndTheSecondsOfHour()
    {
        const string File = "ubx/gps-gal-has-bds-b1c-23min.bcnav1.txt";

        JsonElement[] frames = Decode(Data(File), "bds-cnav1 --hex --column 2");

        Assert.Equal(549, Count(frames, "clean"));
        Assert.Equal(Rows(File).Select(row => Number(row[0])), Numbers(frames, "prn"));
        Assert.Equal(Rows(File).Select(row => Number(row[3])), Numbers(frames, "soh"));
    }

    [Theory]
    [InlineData("has/e6b-2023-189", 72)]
    [InlineData("has/pocketsdr-20230305", 9)]
    public void HasPagesGiveEachMessageAsItCompletes(string name, int count)
    {
        JsonElement[] messages = Decode(Data($"{name}.txt"), "galileo-has");
        string[][] rows = Rows($"{name}.has.txt");

        Assert.Equal(count, messages.Length);
        Assert.Equal(rows.Select(row => Number(row[0])), Numbers(messages, "page"));
        Assert.Equal(rows.Select(row => Number(row[1])), Numbers(messages, "message_id"));
        Assert.Equal(rows.Select(row => row[4]), Texts(messages, "data"));
    }

    [Fact]
    public void TheHasIcdExampleDecodes() => Assert.Equal(
        [string.Concat(Rows("has/icd-annex-c-message.txt").Select(row => row[0]))],
        Texts(Decode(Data("has/icd-annex-c-pages.txt"), "galileo-has"), "data"));

    [Fact]
    public void TheHasExampleCodewordIsOneOfRs255And32()
    {
        string codeword = Rows("has/example-codeword.txt")[0][0];

        string data = _folder.Write("data.txt", codeword[..64]);
        Assert.Equal([codeword], Texts(Run("encode", data, "rs:255,32 --hex"), "frame"));
        Assert.Equal(1, Count(Decode(Data("has/example-codeword.txt"), "rs:255,32 --hex"), "clean"));
    }

    [Fact]
    public void HasPagesOfTheIdentityAreTheIcdGeneratorMatrix()
    {
        byte[] identity = [.. Enumerable.Range(0, 32 * 53).Select(at => (byte)(at % 54 == 0 ? 1 : 0))];
        using Device device = Tool.Open("qemu");
        device.Execute(HasRequests.Configure());

        IEnumerable<string> rows = Enumerable.Range(0, 5)
            .SelectMany(run => device.Send(HasRequests.Encode(identity, 0, 1 + (51 * run), 51)).Body.Chunk(61))
            .Select(page => string.Join(',', Enumerable.Range(0, 32).Select(i => Bits.Read(page, 38 + (8 * i), 8))));

        Assert.Equal(Rows("has/icd-generator-matrix.csv").Select(row => row[0]), rows.ToArray());
    }

    private static string Data(string file) => Checkout.SharedData($"frames/{file}");

    private static string[][] Rows(string file) =>
        [.. File.ReadLines(Data(file)).Where(line => line is not ['#', ..]).Select(line => line.Split(' '))];

    private static JsonElement[] Decode(string path, string link, params string[] more) =>
        Run("decode", path, link, more);

    // QEMU's serial port is slow, so further readings of a file run in this process.
    private static JsonElement[] DecodeHere(string path, string link) =>
        Tool.Json(["decode", path, "--link", .. link.Split(' ')]);

    private static JsonElement[] Run(string command, string path, string link, params string[] more) =>
        Tool.Json([command, path, "--target", "qemu", "--link", .. link.Split(' '), .. more]);

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static int Count(JsonElement[] frames, string status) =>
        Texts(frames, "status").Count(each => each == status);

    private static string[] Texts(JsonElement[] records, string field) =>
        [.. records.Select(record => record.Text(field))];

    private static int[] Numbers(JsonElement[] records, string field) =>
        [.. records.Select(record => record.Integer(field))];
}
