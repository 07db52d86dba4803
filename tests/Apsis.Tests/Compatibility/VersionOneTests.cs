using Apsis.Host.Devices;
using Apsis.Host.Devices.Targets;

namespace Apsis.Tests.Compatibility;

/// <summary>What the first release wrote and said. Add files for later versions; never change these.</summary>
public class VersionOneTests
{
    [Fact]
    public void AVectorFileStillOpensWholeAndPasses()
    {
        string file = PathOf("vectors-1.jsonl");

        int passed = Tool.Json("check", file).Sum(suite => suite.Integer("passed"));

        Assert.Equal(File.ReadLines(file).Count() - 1, passed);
    }

    [Theory]
    [InlineData("sim")]
    [InlineData("qemu")]
    public void TheBoardStillAnswersATranscriptByteForByte(string target)
    {
        using Line line = target == "qemu" ? QemuTarget.StartLine() : new InProcessLine();
        if (target == "qemu")
            ReadFrame(line);

        foreach (string[] step in File.ReadLines(PathOf("wire-1.txt")).Select(text => text.Split(' ')))
        {
            if (step[0] == ">")
                line.Write(Convert.FromHexString(step[1]), step[1].Length / 2);
            else if (step[0] == "<")
                Assert.Equal(step[1], ReadFrame(line));
        }
    }

    private static string PathOf(string name) => Checkout.PathOf($"tests/Apsis.Tests/Compatibility/{name}");

    private static string ReadFrame(Line line)
    {
        List<byte> frame = [];
        var block = new byte[4096];
        while (frame is not [0, _, .., 0] && line.Read(block, TimeSpan.FromSeconds(60)) is > 0 and var count)
            frame.AddRange(block[..count]);
        return Convert.ToHexStringLower([.. frame]);
    }
}
