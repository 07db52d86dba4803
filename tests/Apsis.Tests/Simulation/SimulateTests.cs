using System.Text.Json;
using System.Xml.Linq;
using Apsis.Host.Simulation;

namespace Apsis.Tests.Simulation;

public class SimulateTests
{
    private static readonly string[] Small =
        ["simulate", "--code", "bch:15,11", "--channel", "bsc:0.02,0.05", "--frames", "1020"];

    // The rates are those of AFF3CT's error_rate_references, each from at least 1000 errors.
    [Theory]
    [InlineData("bch:15,11", "4", 6.43e-2)]
    [InlineData("bch:15,11", "6", 6.06e-3)]
    [InlineData("bch:63,51", "4", 0.159)]
    [InlineData("bch:63,51", "6", 5.16e-3)]
    [InlineData("bch:127,64", "4", 9.51e-2)]
    [InlineData("bch:127,64", "5", 8.22e-3)]
    [InlineData("rs:255,223", "5.6", 8.12e-2)]
    public void AlgebraicDecodersMeetPublishedPoints(string code, string decibels, double published)
    {
        JsonElement point = Tool.Json("simulate", "--code", code, "--channel", $"awgn:{decibels}", "--frames",
            "1000000", "--errors", "400").Single();

        double margin = 3 * Math.Sqrt((1.0 / 1000) + (1.0 / point.GetProperty("frame_errors").GetInt64()));
        Assert.InRange(point.Number("fer") / published, 1 - margin, 1 + margin);
    }

    [Fact]
    public void TheIntervalIsWilsons()
    {
        // Newcombe, Statistics in Medicine 17 (1998), the example 81 of 263.
        (double low, double high) = new ErrorCounts(263, 81, 0, 0).Interval;

        Assert.Equal(0.2553, low, 1e-4);
        Assert.Equal(0.3662, high, 1e-4);
    }

    [Fact]
    public void ResultsDependOnTheSeedAndNotOnThreads()
    {
        string Run(string seed, string threads) =>
            Tool.Run([.. Small, "--errors", "30", "--seed", seed, "--threads", threads]).Output;

        Assert.Equal(Run("5", "1"), Run("5", "7"));
        Assert.NotEqual(Run("5", "1"), Run("6", "1"));
    }

    [Fact]
    public void ShardsMergeToTheWholeRun()
    {
        using var folder = new TempFolder();
        string[] shards = [.. Enumerable.Range(1, 3).Select(shard => folder.PathOf($"{shard}.jsonl"))];
        foreach ((int index, string file) in shards.Index())
            Tool.Json([.. Small, "--shard", $"{index + 1}/3", "-o", file]);

        File.WriteAllText(shards[1], File.ReadAllText(shards[1]).Replace("\"bsc\"", "\" BSC\""));

        Assert.Equal(Tool.Run(Small).Output, Tool.Run(["simulate", "merge", .. shards]).Output);
        Assert.Contains("only 2 of 3 shards", Tool.Run(["simulate", "merge", .. shards[..2]]).Errors);
        Assert.Contains(
            "line 1: these frames are counted already", Tool.Refusal(["simulate", "merge", .. shards, shards[0]]));
    }

    [Fact]
    public void AVersionOneResultOpensAndItsNameStaysText()
    {
        using var folder = new TempFolder();
        string file = folder.Write("old.jsonl", """
            {"format":"apsis-simulation","version":1,"code":"=<b>[red]&","data_bits":11,"frame_bits":15,"channel":"awgn","parameter":4,"frames":200,"frame_errors":10,"bit_errors":22,"undetected":9,"sources":[{"seed":1,"shard":1,"shards":1}]}
            """);

        ToolResult result =
            Tool.Run("simulate", "merge", file, "--csv", folder.PathOf("a.csv"), "--plot", folder.PathOf("a.svg"));

        Assert.Contains("=<b>[red]&", result.Output);
        Assert.Contains(",'=<b>[red]&,11,15,awgn,4,200,10,22,9,0.05,", File.ReadAllText(folder.PathOf("a.csv")));
        Assert.Contains("=<b>[red]&", XDocument.Load(folder.PathOf("a.svg")).Root.Value);
    }
}
