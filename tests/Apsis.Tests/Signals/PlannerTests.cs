using System.Text.Json;
using Apsis.Design.Correlators;
using Apsis.Host;
using Apsis.Host.Signals;

namespace Apsis.Tests.Signals;

// The published figures are those of Leclère, Andrianarison and Landry.
public class PlannerTests
{
    [Theory]
    [InlineData("gps-l5q", "+, 12 zeros", 179, 180)]
    [InlineData("gps-l5q", "--++, 14 zeros", 140, 150)]
    [InlineData("gps-l5q", "+-++, 15 zeros", 123, 140)]
    [InlineData("gal-e1c", "+, 15 zeros", 274, 275)]
    [InlineData("gal-e1c", "++-+-, 17 zeros", 232, 265)]
    public void ThePapersDecompositionsAreReproduced(string signal, string pattern, int additions, int reads)
    {
        JsonElement plan = Tool.Json("design", "correlator", "--signal", signal, "--restarts", "1").Single(row =>
            row.Text("method") == "decomposition"
                && row.Text("detail") == pattern);

        Assert.Equal((additions, reads),
            (plan.Integer("additions"), plan.Integer("one_buffer_reads")));
    }

    [Fact]
    public void ThePapersE5TableIsReproduced() => Assert.Equal(
        [(1, 53.44, 4710), (2, 53.76, 4678), (4, 56.16, 4491), (10, 57.82, 4356), (20, 58.54, 4295)],
        Tool.Json("design", "correlator", "--signal", "gal-cs100", "--survey").Take(5).Select(row => (
            row.Integer("pattern_length"),
            Math.Round(row.Number("zeros"), 2),
            (int)Math.Ceiling(row.Number("reads")))));

    [Fact]
    public void SixtyFourPatternsOfTenLeaveFourteenZerosInNh20() => Assert.Equal(
        Enumerable.Repeat(14, 64),
        Decomposition.WithMostZeros(Planner.Signs(Code("nh20")), 10).Select(each => each.Zeros));

    [Theory]
    [InlineData("nh20", 117)]
    [InlineData("cs25", 204)]
    public void OurSchedulesAreShort(string code, int most) =>
        Assert.InRange(new Planner(Code(code)).Best().Schedule.Additions, 1, most);

    [Fact]
    public void EveryCs100TakesAtMost2400Additions() => Assert.All(
        CodeCatalog.Load("gal-cs100").Codes,
        code => Assert.InRange(BlockSums.Build(Planner.Signs(code.Chips)).Additions, 1, 2400));

    [Theory]
    [InlineData("nh20")]
    [InlineData("cs25")]
    [InlineData("gal-cs100")]
    public void TheFirmwaresScheduleIsThePlannersCurrentOne(string code)
    {
        using var folder = new TempFolder();

        Tool.Json("design", "correlator", "--signal", code, "--emit", folder.Root);

        string written = Assert.Single(Directory.GetFiles(folder.Root));
        Assert.Equal(
            File.ReadAllText(written),
            File.ReadAllText(Checkout.PathOf($"firmware/Apsis.Signals/Schedules/{Path.GetFileName(written)}")));
    }

    // A schedule is linear, so its answers to single impulses settle its answer to everything.
    [Fact]
    public void EveryPlanOfAnyCodeIsExact()
    {
        var random = new SeededRandom(2);
        IEnumerable<byte[]> codes = Enumerable.Range(1, 30).Select(length => Chips.Unpack(random.Bytes(4), length))
            .Concat([Code("nh20"), Code("cs25"), Code("gal-cs100"), new byte[8], [0, 1, 0, 1, 0, 1], [1, 1, 0, 0]]);
        foreach (byte[] chips in codes)
        {
            foreach (Plan plan in new Planner(chips, restarts: 1).Plans())
            {
                for (int input = 0; input < chips.Length; input++)
                {
                    var impulse = new long[chips.Length];
                    impulse[input] = 1;
                    Assert.Equal(
                        chips[input..].Concat(chips[..input]).Select(chip => 1L - 2 * chip),
                        plan.Schedule.Run(impulse));
                }
            }
        }
    }

    [Fact]
    public void ReadsAndBuffersAreCountedAsDefined()
    {
        // t = a + b is kept for two outputs: a, b, c and d are read once each, and t twice.
        var schedule = new Schedule(4);
        Term shared = schedule.Add(new Term(0), new Term(1));
        schedule.Outputs.AddRange([schedule.Add(shared, new Term(2)), schedule.Add(shared, -new Term(3))]);
        var plan = new Plan("", "", schedule);

        Assert.Equal((3, 6, 1), (schedule.Additions, plan.Reads(), plan.Buffers()));
    }

    private static byte[] Code(string name) => CodeCatalog.Load(name).Codes[0].Chips;
}
