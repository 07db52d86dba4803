using System.Text.Json;

namespace Apsis.Tests.Signals;

public sealed class SyncCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EachPrnOfARealFileGetsARecordOnQemu()
    {
        const string Name = "pocketsdr_l1_24msps_real_43ms";
        JsonElement[] found = Tool.Json(
            "sync", Checkout.SharedData($"signal/{Name}.prompts.csv"), "--signal", "gal-e1c", "--target", "qemu");

        Assert.Equal(
            ExpectedRow.All().Where(row => row.File == $"{Name}.bin" && row.Signal.Name == "gal-e1c").Select(
                row => (row.Prn, row.SecondaryPhase)),
            found.Select(record => (record.Integer("prn"), Phase(record))));
    }

    [Theory]
    [InlineData("10", 1)]
    [InlineData("-170", -1)]
    [InlineData("100", -1)]
    public void PolarityIsTheSignOfTheInPhaseSum(string carrierPhase, int polarity)
    {
        string file = Prompts("--signal", "gps-l5q", "--phase", "13", "--carrier-phase", carrierPhase);

        JsonElement found = Tool.Json("sync", file, "--signal", "gps-l5q").Single();

        Assert.Equal((13, polarity), (Phase(found), found.Integer("polarity")));
    }

    [Fact]
    public void AFrequencySearchFindsWhatAPlainOneCannot()
    {
        string file = Prompts("--signal", "bds-b1cp", "--prn", "30", "--phase", "1234", "--doppler", "-7.3", "--cn0",
            "30", "--count", "80");

        JsonElement found = Tool.Json("sync", file, "--signal", "bds-b1cp", "--frequency", "10").Single();

        Assert.Null(Phase(Tool.Json("sync", file, "--signal", "bds-b1cp").Single()));
        Assert.Equal(1234, Phase(found));
        Assert.Equal(-7.3, found.Number("frequency"), 0.5);
    }

    [Fact]
    public void ALongSeriesGivesOneRecordOrOneForEachWindow()
    {
        string file = Prompts("--signal", "gal-e5ai", "--phase", "6", "--cn0", "33", "--count", "9000");

        Assert.Equal(6, Phase(Tool.Json("sync", file, "--signal", "gal-e5ai").Single()));
        Assert.Equal(
            Enumerable.Range(0, 9).Select(window => (1013 * window, (int?)6)),
            Tool.Json("sync", file, "--signal", "gal-e5ai", "--window", "1013", "--follow")
                .Select(record => (record.Integer("first"), Phase(record))));
    }

    [Fact]
    public void ASignalThatStartsLateIsFoundWithThePhaseOfTheFirstPrompt()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 130)
            .Select(n => n < 70 ? "0;0" : "0000110101"[(n + 3) % 10] == '0' ? "0,25;0,01" : "-0,25;-0,01");
        string file = _folder.Write("late.csv", $"I;Q\n{string.Join('\n', rows)}");

        JsonElement found = Tool.Json("sync", file, "--signal", "nh10", "--window", "35").Single();

        Assert.Equal((3, 70), (Phase(found), found.Integer("first")));
    }

    [Fact]
    public void ACodeTableServesAsTheSecondaryCode()
    {
        string table = _folder.Write("barker.csv", "prn,length,chips_hex\n1,13,0650\n");
        string file = Prompts("--codes", table, "--period", "0.002", "--phase", "9", "--cn0", "35");

        Assert.Equal(9, Phase(Tool.Json("sync", file, "--codes", table).Single()));
        Assert.Equal(156, Tool.Json("design", "correlator", "--codes", table)[0].Integer("additions"));
    }

    [Theory]
    [InlineData("i,q\n1,2\n3,x\n", "line 3: q 'x' is not a number", "gps-l5q")]
    [InlineData("period,i,q\n0,1,2\n2,3,4\n", "line 3: period 2 follows 0", "gps-l5q")]
    [InlineData("signal,i,q\nGAL_E1C,1,2\n", "no prompts of gps-l5q", "gps-l5q")]
    [InlineData("signal,i,q\nA,1,2\nB,1,2\n", "line 3: a second signal", "nh20")]
    [InlineData("signal,i,q\n*gps-l5q*,1,2\n", "line 2: '*gps-l5q*' is not the name", "gps-l5q")]
    [InlineData("<html>", "no header", "gps-l5q")]
    [InlineData("i,q\n1,2\n", "give --prn", "gal-e5aq")]
    [InlineData("i,q\n1,2\n", "no secondary code", "gal-e1b")]
    [InlineData("i,q\n1,2\n", "--coherent is for pilots", "gps-l5i", "--coherent", "40")]
    [InlineData("i,q\n1,2\n", "--frequency 200 is outside 0 to 125", "gal-e1c", "--frequency", "200")]
    public void WhatIsWrongIsNamed(string text, string cause, params string[] options) =>
        Assert.Contains(cause, Tool.Refusal(["sync", _folder.Write("bad.csv", text), "--signal", .. options]),
            StringComparison.Ordinal);

    private static int? Phase(JsonElement record) =>
        record.Flag("locked") ? record.Integer("phase") : null;

    private string Prompts(params string[] options)
    {
        Tool.Json(["vectors", "prompts", .. options, "-o", _folder.PathOf("prompts.csv")]);
        return _folder.PathOf("prompts.csv");
    }
}
