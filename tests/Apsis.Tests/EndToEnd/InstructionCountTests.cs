using System.Text.Json;

namespace Apsis.Tests.EndToEnd;

/// <summary>The emulator's counts are exact, so these are no timed tests.</summary>
public class InstructionCountTests
{
    private static readonly Lazy<Dictionary<string, JsonElement>> Measured = new(() =>
        Tool.Json("bench", "--target", "qemu", "--seed", "1")
            .ToDictionary(kernel => kernel.Text("kernel")));

    [Fact]
    public void NoKernelHasGrownByOverThreePerCentOnItsPublishedCount()
    {
        var published = File.ReadLines(Checkout.PathOf("docs/performance.md"))
            .SkipWhile(line => line != "## The native image")
            .SkipWhile(line => !line.StartsWith("| `", StringComparison.Ordinal))
            .TakeWhile(line => line.StartsWith('|'))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .ToDictionary(cells => cells[1].Trim('`'), cells => double.Parse(cells[2]));

        Assert.Equal(published.Keys.Order(), Measured.Value.Keys.Order());
        Assert.All(published, kernel => Assert.InRange(
            Measured.Value[kernel.Key].GetProperty("instructions").GetInt64(), 1, 1.03 * kernel.Value));
    }

    [Theory]
    [InlineData("rs255-clean", 4)]
    [InlineData("rs255-8", 2.5)]
    [InlineData("rs255-16", 2)]
    [InlineData("rs31-clean", 4)]
    [InlineData("rs31-4", 2)]
    [InlineData("bch31-clean", 2)]
    [InlineData("almanac", 6)]
    [InlineData("sync20", 2)]
    [InlineData("sync25", 2)]
    [InlineData("sync100", 1.5)]
    public void EachKernelLeadsItsPeer(string kernel, double ratio) =>
        Assert.InRange(Measured.Value[kernel].Number("ratio"), ratio, 1000);
}
