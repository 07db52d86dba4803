using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Apsis.Host;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Checks;
using Apsis.Host.Orbits.Formats;
using Apsis.Host.Time;
using Apsis.Orbits;

namespace Apsis.Tests.Orbits;

public sealed class FormatTests
{
    private const string At = "2408:61440";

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

        Assert.Equal([0, 7], rows.Select(row => row.Number("age_days")));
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
}
