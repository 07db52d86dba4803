using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Apsis.Host;
using Apsis.Host.Input;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Checks;
using Apsis.Host.Orbits.Formats;
using Apsis.Host.Time;
using Apsis.Orbits;

namespace Apsis.Tests.Orbits;

public sealed class FormatTests
{
    private const string At = "2408:61440";

    public static TheoryData<string> Written => ["YUMA", "SEM", "AGP", "AD", "JSON"];

    public static TheoryData<string, string> RealFiles => new()
    {
        { "yuma/q2019034.alm", "2019-02-01" },
        { "sem/sem387.txt", "2007-01-27" },
        { "agp/MCCJ_211226.agp", "2021-12-26" },
        { "agl/MCCJ_211226.agl", "2021-12-26" },
        { "galileo/2022-05-17.xml", "2022-05-17" },
        { "beidou/alm_beidou_week835.txt", "2022-01-01" },
        { "trimble/Almanac-2019-11-29.alm", "2019-11-29" },
        { "rinex/zim21380.20n", "2020-05-17" },
        { "rinex/AMEL00NLD_R_20210010000_01D_MN.rnx", "2021-01-01" },
    };

    // A day from the epoch, the last digit of the root of the axis is worth 0.1 m in YUMA and 10 m in AGP.
    [Theory]
    [InlineData("YUMA", 0.3)]
    [InlineData("SEM", 0.001)]
    [InlineData("AGP", 15)]
    [InlineData("AD", 0.01)]
    [InlineData("JSON", 0)]
    public void WhatIsWrittenReadsBackToTheSameOrbits(string format, double metres)
    {
        var random = new SeededRandom(1, format);
        for (int trial = 0; trial < 20; trial++)
        {
            int week = random.Next(1000, 4200);
            KeplerOrbit[] orbits =
            [
                .. Enumerable.Range(1, random.Next(1, 33)).Select(prn => RandomOrbits.Gps(random) with
                {
                    Id = new(Constellation.Gps, prn),
                    Week = week,
                    TimeOfWeek = random.Next(GpsTime.SecondsPerWeek),
                }),
            ];
            IReadOnlyList<Orbit> read =
                Samples.Read(Encoding.UTF8.GetBytes(Samples.Text(format, orbits)), orbits[0].Epoch);

            Assert.Equal(orbits.Select(o => (o.Id, o.Health == 0)), read.Select(o => (o.Id, o.Health == 0)));
            Assert.All(orbits.Zip(read), pair =>
            {
                Instant time = pair.Second.Epoch + Instant.SecondsPerDay;
                Assert.InRange(Samples.Distance(pair.First, pair.Second, time), 0, metres);
                Assert.Equal(pair.First.ReferenceStateAt(time).Clock, pair.Second.ReferenceStateAt(time).Clock, 1e-10);
            });
        }
    }

    [Theory]
    [InlineData("yuma/alm01jan2020.txt", "YUMA", "2020-01-03", 0)]
    [InlineData("sem/sem_data.txt", "SEM", "2013-07-11", 1)]
    public void APublishedFileIsWrittenBackAsItWas(string file, string format, string near, int titleLines)
    {
        // SEM's fifteenth digit is finer than a double that has been to radians and back.
        string[] Lines(string text) =>
            Regex.Replace(text, "(?<=[0-9]{12})[0-9]{2}E", "E").ReplaceLineEndings("\n").Trim()
                .Split('\n')[titleLines..];

        Assert.Equal(
            Lines(File.ReadAllText(Samples.Real(file))), Lines(Samples.Text(format, Samples.ReadReal(file, near))));
    }

    [Theory]
    [MemberData(nameof(RealFiles))]
    public void JsonHoldsEveryAlmanacExactly(string file, string near)
    {
        IReadOnlyList<Orbit> orbits = Samples.ReadReal(file, near);

        Assert.Equal(orbits, Samples.Read(Encoding.UTF8.GetBytes(Samples.Text("JSON", orbits)), Samples.Epoch));
    }

    [Fact]
    public void TheManualsExampleIsTheSyntheticAlmanac()
    {
        Orbit[] synthetic = [.. SyntheticAlmanac.Gps(Samples.Epoch), .. SyntheticAlmanac.Galileo(Samples.Epoch)];
        var example = Samples.Read(AlmanacFile.Open(Checkout.PathOf("docs/examples/almanac.json")), Samples.Epoch);

        Assert.Equal(synthetic.Select(orbit => orbit.Id), example.Select(orbit => orbit.Id));
        Assert.InRange(synthetic.Zip(example, (a, b) => Samples.Distance(a, b, Samples.Epoch)).Max(), 0, 1);
    }

    [Fact]
    public void JsonOfVersion1IsStillRead()
    {
        byte[] stored = Encoding.UTF8.GetBytes("""
            {"format":"apsis-almanac","version":1,"satellites":2}
            {"sv":"C04","model":"beidou","week":2191,"time_of_week":172032,"root_semi_major_axis":6493.4,
            "node_rad":1,"node_rate_rad":1e-9,"mean_anomaly_rad":2,"clock_drift":0,"health":0,"eccentricity":0.001,
            "inclination_rad":0.02,"perigee_rad":3,"clock_offset":1e-4}
            {"sv":"R02","channel":-4,"crossing":"2022-01-06T05:05:29.5 GPS","longitude_rad":1,"period":40544,
            "period_rate":0.001,"health":1,"eccentricity":0.002,"inclination_rad":1.13,"perigee_rad":-2,
            "clock_offset":0}
            """.Replace(",\n", ","));

        Assert.Equal(
            [("R02", "2022-01-06T05:05:11.5Z"), ("C04", "2022-01-03T23:47:08Z")],
            Samples.Read(stored, Samples.Epoch).Select(orbit => (orbit.Id.ToString(), orbit.Epoch.ToString())));
    }

    [Theory]
    [MemberData(nameof(Written))]
    public void EverydayVariantsOfOurFilesReadTheSame(string format) =>
        AssertVariantsAgree(Samples.Text(format), Samples.Epoch);

    [Theory]
    [MemberData(nameof(RealFiles))]
    public void EverydayVariantsOfPublishedFilesReadTheSame(string file, string near) =>
        AssertVariantsAgree(File.ReadAllText(Samples.Real(file)), TimeText.Parse(near));

    [Theory]
    [MemberData(nameof(Written))]
    public void DamageToOurFilesIsRefusedOrHarmless(string format) =>
        AssertDamageIsHandled(Encoding.UTF8.GetBytes(Samples.Text(format)), Samples.Epoch);

    [Theory]
    [MemberData(nameof(RealFiles))]
    [InlineData("receiver/Moto.alm", "2022-02-09")]
    public void DamageToPublishedFilesIsRefusedOrHarmless(string file, string near) =>
        AssertDamageIsHandled(File.ReadAllBytes(Samples.Real(file)), TimeText.Parse(near));

    [Theory]
    [InlineData("", "line 1: the file is empty")]
    [InlineData("<!DOCTYPE html>\n<html><body>404</body></html>", "line 1: this is a web page")]
    [InlineData("ID: 1\nHealth: \0", "line 2: this is binary data")]
    [InlineData("C20 000 0.0005 172032 0.02 -7e-9 5282.6 0.3 -0.7 -2.4 0 0 83", "line 1: week 83 is not a full")]
    [InlineData("\nsome notes", "line 2: this is not an almanac in a known format")]
    [InlineData("     4.00     N: GNSS NAV DATA    M: MIXED     RINEX VERSION / TYPE", "RINEX 4.00 is not supported")]
    [InlineData("     3.04     OBSERVATION DATA    M            RINEX VERSION / TYPE", "not navigation data")]
    [InlineData("<!DOCTYPE a [<!ENTITY e \"x\">]>\n<signalData>&e;</signalData>", "line 2: the XML is damaged")]
    [InlineData("{\"format\":\"apsis-almanac\",\"version\":2,\"satellites\":0}", "version 2")]
    public void WhatIsNoAlmanacIsNamed(string content, string cause)
    {
        using var folder = new TempFolder();

        Assert.Contains(cause, Tool.Refusal("orbit", folder.Write("saved.alm", content), "--at", At));
    }

    [Fact]
    public void AnImpossibleEccentricityIsRefusedWithItsLine()
    {
        using var folder = new TempFolder();
        string[] lines = Samples.Text("YUMA").Split('\n');
        lines[18] = "Eccentricity: 40";

        Assert.Contains(
            "bad.alm, line 19: Eccentricity 40 is outside",
            Tool.Refusal("orbit", folder.Write("bad.alm", string.Join('\n', lines)), "--at", At));
    }

    [Fact]
    public void TheWeekFollowsTheTimeAskedAboutAndAStaleAlmanacIsNamed()
    {
        using var folder = new TempFolder();
        string file = folder.Write("a.alm", Samples.Text("YUMA"));
        ToolResult Orbit(string at) => Tool.Run("orbit", file, "--at", at, "--json");

        Assert.Equal(Orbit(At).Output, Orbit($"{2408 - 1024}:61440").Output);
        Assert.Equal("", Orbit(At).Errors);
        Assert.Contains("stale: 70.0 days old", Orbit("2418:61440").Errors);
        Assert.Contains("stale: 21.0 days in the future", Orbit("2405:61440").Errors);
    }

    [Fact]
    public void OfSeveralFilesTheNearestAlmanacOfEachSatelliteCounts()
    {
        using var folder = new TempFolder();
        string near = folder.Write("near", Samples.Text("SEM", [.. SyntheticAlmanac.Gps(Samples.Epoch).Take(2)]));
        string old = folder.Write("old", Samples.Text("AGP", SyntheticAlmanac.Gps(Instant.FromWeek(2407, 61440))));
        JsonElement[] rows = Tool.Json("orbit", near, old, "--at", At, "--sv", "G2,g03");

        Assert.Equal([0, 7], rows.Select(row => row.GetProperty("age_days").GetDouble()));
    }

    [Theory]
    [InlineData("yuma")]
    [InlineData("sem")]
    [InlineData("agp")]
    [InlineData("ad")]
    public void ASatelliteThatAFormatCannotHoldIsRefusedAndNothingIsLost(string format)
    {
        using var folder = new TempFolder();
        Orbit[] mixed = [.. SyntheticAlmanac.Gps(Samples.Epoch), .. SyntheticAlmanac.Galileo(Samples.Epoch)];
        string output = folder.Write($"old.{format}", "precious");
        string[] convert =
            ["almanac", "convert", folder.Write("mixed", Samples.Text("JSON", mixed)), "-o", output, "--at", At];

        Assert.Contains("cannot write E01 and 23 more", Tool.Refusal(convert));
        Assert.Equal("precious", File.ReadAllText(output));
        Assert.Contains("left out E01", Tool.Run([.. convert, "--skip-unsupported"]).Errors);
        Assert.Equal(30, Tool.Json("orbit", output, "--at", At).Length);
    }

    private static void AssertVariantsAgree(string original, Instant near)
    {
        string text = original.ReplaceLineEndings("\n");
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(text));

        List<string> texts =
        [
            "\uFEFF" + text.Replace("\n", "\r\n") + "\x1A", text.Replace('\n', '\r'), text.Replace("\n", "  \n\n"),
            "Almanac saved on 3 May\n\n" + text, text.ToLowerInvariant(),
        ];
        if (!text.StartsWith('{') && !text.StartsWith('<'))
        {
            texts.Add(text.ToUpperInvariant());
            texts.Add(text.Replace('.', ',').Replace('\t', ';'));
            texts.Add(string.Join('\n', text.Split('\n').Select(line => line.Trim())));
        }

        IReadOnlyList<Orbit> expected = Samples.Read(Encoding.UTF8.GetBytes(text), near);
        Assert.All(
            [.. texts.Select(Encoding.UTF8.GetBytes), Encoding.Unicode.GetBytes('\uFEFF' + text), packed.ToArray()],
            variant => Assert.Equal(expected, Samples.Read(variant, near)));
    }

    // A cut may lose whole records but never alter one. A changed byte may alter one, but never crash a reader.
    private static void AssertDamageIsHandled(byte[] content, Instant near)
    {
        IReadOnlyList<Orbit> TryRead(byte[] damaged)
        {
            try
            {
                // A SEM file ends with a configuration code, in which a cut cannot be seen.
                return [.. Samples.Read(damaged, near).Select(o => o is KeplerOrbit k ? k with { Vehicle = null } : o)];
            }
            catch (InputException error)
            {
                Assert.Matches(@"^sample[,:] [^\n]+$", error.Message);
                return [];
            }
        }

        var random = new SeededRandom(2);
        HashSet<Orbit> whole = [.. TryRead(content)];
        Assert.NotEmpty(whole);
        for (int trial = 0; trial < Samples.FuzzTrials; trial++)
        {
            Assert.Subset(whole, TryRead(content[..^(trial < 25 ? trial : random.Next(content.Length))]).ToHashSet());
            Assert.All(TryRead(Samples.Damage(content, random)), orbit => Assert.Null(orbit.FindFault()));
        }
    }
}
