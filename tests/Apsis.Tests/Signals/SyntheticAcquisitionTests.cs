using System.Text.Json;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Acquisition;
using MathNet.Numerics;

namespace Apsis.Tests.Signals;

public sealed class SyntheticAcquisitionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("gps-l1ca", "i8", "5e6", "1.25e6", "0.2", 11)]
    [InlineData("bds-b1i", "cu8", "5e6", "-3e5", "0.05", 19)]
    [InlineData("gps-l1cp", "ci16", "4.3e6", "0", "0.3", 1777)]
    [InlineData("bds-b2ap", "cf32", "21e6", "1e5", "0.03", 42)]
    [InlineData("bds-b2ad", "ci8", "21e6", "0", "0.02", 3)]
    [InlineData("bds-b1cd", "ci8", "4.3e6", "0", "0.04", 0)]
    public void WhatIsSynthesisedIsAcquired(
        string signal, string format, string rate, string frequency, string seconds, int phase)
    {
        string[] layout = ["--signal", signal, "--format", format, "--rate", rate, "--if", frequency,
            .. format == "ci16" ? ["--conjugate"] : Array.Empty<string>()];
        string file = Samples([.. layout, "--duration", seconds, "--phase", $"{phase}", "--cn0", "42"]);
        bool hasPhase = Signal.Find(signal)!.SecondaryOf(9).HasPhase;

        JsonElement found =
            Acquire(file, [.. layout, "--prn", "8-10", .. hasPhase ? ["--confirm"] : Array.Empty<string>()]).Single();

        AssertFound(found, Signal.Find(signal)!, 42);
        Assert.Equal(hasPhase ? $"{phase}" : "", found.GetProperty("secondary_phase").ToString());
        if (hasPhase)
            Assert.Equal(phase, found.Integer("confirmed_phase"));
    }

    // Of the 50 dB-Hz of the whole, GPS gives the L1C pilot 31 % and AltBOC gives each component 21 %.
    [Theory]
    [InlineData("gps-l1", "gps-l1cp", "6e6", "0", 44.9)]
    [InlineData("altboc", "gal-e5aq", "100e6", "-15.345e6", 43.3)]
    public void AComponentOfAMultiplexHasItsShareOfThePower(
        string preset, string signal, string rate, string offset, double cn0)
    {
        string table = _folder.PathOf("table.csv");
        Tool.Json("design", "multiplex", "--preset", preset, "--output", table);
        string[] layout = ["--signal", signal, "--format", "ci8", "--rate", rate];
        string file = Samples(
            [.. layout, "--multiplex", table, "--cn0", "50", "--duration", preset == "altboc" ? "0.01" : "0.05"]);

        AssertFound(Acquire(file, [.. layout, "--if", offset, "--prn", "9"]).Single(), Signal.Find(signal)!, cn0);
    }

    [Fact]
    public void AVeryStrongSatelliteRaisesNoOthers()
    {
        string[] layout = ["--signal", "gps-l1ca", "--format", "ci8", "--rate", "2.5e6"];
        string file = Samples([.. layout, "--cn0", "62", "--duration", "0.1"]);

        Assert.Equal(9, Acquire(file, [.. layout, "--prn", "1-20"]).Single().Integer("prn"));
    }

    [Fact]
    public void ACodeThatStartsWithTheRecordingKeepsItsPhase()
    {
        string[] layout = ["--signal", "bds-b1i", "--prn", "9", "--format", "ci8", "--rate", "4.5e6"];
        string file = _folder.PathOf("samples.bin");
        foreach (string seed in (string[])["1", "2", "3", "4"])
        {
            Tool.Json(["vectors", "samples", .. layout, "--duration", "0.03", "--seed", seed, "-o", file]);

            JsonElement found = Tool.Json(["acquire", file, .. layout, "--max-doppler", "0"]).Single();

            Assert.Equal(0, found.Integer("secondary_phase"));
        }
    }

    [Fact]
    public void PlotsAndPromptsAreWritten()
    {
        string[] layout = ["--signal", "bds-b1i", "--format", "ci8", "--rate", "4.5e6"];
        string file = Samples([.. layout, "--phase", "4", "--duration", "0.04"]),
        prompts = _folder.PathOf("prompts.csv");

        Acquire(file, [.. layout, "--prn", "9", "--plot", _folder.PathOf("grid.svg"), "--prompts", prompts]);
        Acquire(file, [.. layout, "--prn", "9,10", "--plot", _folder.PathOf("all.svg")]);

        Assert.Contains("bds-b1i PRN 9", File.ReadAllText(_folder.PathOf("grid.svg")), StringComparison.Ordinal);
        Assert.Contains("threshold", File.ReadAllText(_folder.PathOf("all.svg")), StringComparison.Ordinal);
        Assert.Equal(4, Tool.Json("sync", prompts, "--signal", "bds-b1i").Single().Integer("phase"));
    }

    [Fact]
    public void TheSecondaryCodeDetectsWhatOnePeriodCannot()
    {
        JsonElement[] points = Tool.Json(
            "design", "detection", "--signal", "bds-b1i", "--prn", "9", "--from", "37", "--to", "37", "--trials", "20",
            "--noise-trials", "20");

        Assert.InRange(points[0].Number("secondary"), 0.9, 1);
        Assert.InRange(points[0].Number("one_period"), 0, 0.2);
        Assert.Equal(0, points[1].Number("secondary"));
    }

    [Theory]
    [InlineData(100, "less than two periods", "ci8", "4e6")]
    [InlineData(20001, "ends within a sample", "ci8", "4e6")]
    [InlineData(80000, "sample 0 is not a number", "cf32", "4e6")]
    [InlineData(20000, "too low for gps-l1ca", "ci8", "4")]
    [InlineData(20000, "give --if", "i8", "4e6")]
    [InlineData(20000, "is not a sample format", "wav", "4e6")]
    public void WhatIsWrongIsNamed(int bytes, string cause, string format, string rate)
    {
        string file = _folder.Write("bad.bin", [.. Enumerable.Repeat((byte)0xFF, bytes)]);

        Assert.Contains(cause, Tool.Refusal("acquire", file, "--signal", "gps-l1ca", "--format", format, "--rate",
            rate), StringComparison.Ordinal);
    }

    [Fact]
    public void SilenceHoldsNoSatellite() =>
        Assert.Empty(Acquire(_folder.Write("zeros.bin", new byte[40000]),
            ["--signal", "gps-l1ca", "--format", "ci8", "--rate", "4e6", "--prn", "1"]));

    [Theory]
    [InlineData(25, 1)]
    [InlineData(70, 25)]
    [InlineData(300, 200)]
    public void TheThresholdIsTheGammaTail(double energy, int terms) =>
        Assert.Equal(
            -Math.Log(SpecialFunctions.GammaUpperRegularized(terms, energy)), CodeSearch.Surprise(energy, terms), 1e-6);

    private static JsonElement[] Acquire(string file, string[] options) =>
        Tool.Json(["acquire", file, .. options, "--doppler", "-3000", "--max-doppler", "400"]);

    private static void AssertFound(JsonElement found, Signal signal, double cn0)
    {
        Assert.Equal(9, found.Integer("prn"));
        Assert.Equal(-3217, found.Number("doppler"), 10.0);
        Assert.Equal(654.321, found.Number("code_start_us"), 0.15e6 / signal.ChipRate);
        Assert.Equal(cn0, found.Number("cn0"), 2.0);
    }

    private string Samples(string[] options)
    {
        string file = _folder.PathOf("samples.bin");
        Tool.Json(["vectors", "samples", .. options, "--prn", "9", "--doppler", "-3217", "--code-start-us", "654.321",
            "-o", file]);
        return file;
    }
}
