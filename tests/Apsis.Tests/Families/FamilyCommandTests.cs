using System.Text.Json;
using Apsis.Design.Correlation;
using Apsis.Host.Signals;

namespace Apsis.Tests.Families;

public sealed class FamilyCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Table => _folder.PathOf("codes.csv");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void GoldWritesTheMinimaxSetWhichAnalyseReadsBack()
    {
        JsonElement made = Family($"gold --length 127 -o {Table}");
        Assert.Equal(
            (129, 26, 26), (made.Integer("codes"), made.Integer("aperiodic_auto"), made.Integer("aperiodic_cross")));
        string plot = _folder.PathOf("plot.svg");
        Assert.Equal(made.GetRawText(), Family($"analyse --codes {Table} --plot {plot}").GetRawText());
        Assert.Contains("aperiodic cross, peak 26", File.ReadAllText(plot), StringComparison.Ordinal);
    }

    [Fact]
    public void WeilKeepsToItsLimits()
    {
        JsonElement made =
            Family("weil --length 510 --count 6 --auto-even 50 --auto-odd 64 --cross-even 72 --cross-odd 84");
        Assert.Equal((6, 510), (made.Integer("codes"), made.Integer("length")));
        Assert.True(made.Integer("even_auto") <= 50 && made.Integer("odd_auto") <= 64);
        Assert.True(made.Integer("even_cross") <= 72 && made.Integer("odd_cross") <= 84);
    }

    [Fact]
    public void OverlayGoesOnToGoldSequencesAndKeepsItsWindows()
    {
        JsonElement made = Family($"overlay --length 100 --count 22 --window 40:24 --cross-even 32 -o {Table}");
        Assert.InRange(made.Integer("even_cross"), 0, 32);
        Assert.Equal(22, CodeTableFile.Read(Table).Codes.Count(code => WindowSidelobes.Peak(code.Chips, 40) <= 24));
    }

    [Fact]
    public void ASearchThatFallsShortFailsButKeepsWhatItFound()
    {
        ToolResult result = Tool.Run(Words($"weil --length 100 --count 40 --cross-even 24 -o {Table}"));
        Assert.Equal(1, result.ExitCode);
        Assert.Contains($"Only {CodeTableFile.Read(Table).Codes.Count} of 40", result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void SiftingLowersThePeakAndKeepsThePrns()
    {
        int before = Family("analyse gps-l1ca --prn 1-30,37").Integer("odd_cross");
        int after = Family($"sift gps-l1ca --prn 1-30,37 --count 8 -o {Table}").Integer("odd_cross");
        Assert.InRange(after, 0, before - 10);
        CodeTable builtIn = CodeCatalog.Load("gps-l1ca");
        Assert.All(CodeTableFile.Read(Table).Codes, code => Assert.Equal(builtIn.Find(code.Prn), code.Chips));
    }

    [Theory]
    [InlineData("design family slce --length 100 --count 4")]
    [InlineData("design optimise --codes 4 --length 100 --seconds 600")]
    public void DesignedCodesGoThroughSynthesisSyncAndTheCorrelatorPlanner(string design)
    {
        Tool.Json([.. design.Split(' '), "-o", Table]);
        string prompts = _folder.PathOf("prompts.csv");
        string[] code = ["--codes", Table, "--prn", $"{CodeTableFile.Read(Table).Codes[2].Prn}"];
        Tool.Json(["vectors", "prompts", .. code, "--period", "0.001", "--phase", "37", "-o", prompts]);
        Assert.Equal(37, Tool.Json(["sync", prompts, .. code])[^1].Integer("phase"));
        Assert.NotEmpty(Tool.Json(["design", "correlator", .. code, "--restarts", "1"]));
    }

    [Theory]
    [InlineData("gold --length 1000", "such as 1023")]
    [InlineData("gold --length 127 --pair 203,205", "primitive")]
    [InlineData("gold --length 127 --count 130", "outside 2 to 129")]
    [InlineData("slce --length 2046", "the nearest are 2038 and 2052")]
    [InlineData("slce --length 4092 --root 4", "not a primitive root")]
    [InlineData("slce --length 20010", "beyond the limits")]
    [InlineData("weil --length 100 --count 2 --pad 01", "leaves 98 chips")]
    [InlineData("overlay --length 100 --count 2 --window 200:3", "1 to 100 chips")]
    [InlineData("analyse gps-l1ca nh20", "20 chips a code")]
    [InlineData("analyse gps-l1ca --prn 9-3", "range")]
    [InlineData("analyse gps-l1ca --plot a.bmp", ".svg or .png")]
    public void MistakesAreNamed(string arguments, string cause) =>
        Assert.Contains(cause, Tool.Refusal(Words(arguments)), StringComparison.Ordinal);

    private static string[] Words(string arguments) => ["design", "family", .. arguments.Split(' ')];

    private static JsonElement Family(string arguments) => Tool.Json(Words(arguments))[^1];
}
