using System.Text.Json;
using Apsis.Host.Devices;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Fitting;
using Apsis.Host.Orbits.Formats;
using Apsis.Host.Time;

namespace Apsis.Tests.Orbits;

/// <summary>
/// Published almanacs on the emulated board, against precise orbits and an independent implementation.
/// </summary>
public sealed class RealAlmanacTests
{
    private const string Sem843 = "sem/almanac.sem.week0843.061440.txt";
    private const string Yuma0 = "yuma/almanac.yuma.week0000.061440.txt";
    private const string Yuma1014 = "yuma/almanac.yuma.week1014.319488.txt";
    private const string BeiDou = "beidou/alm_beidou_week835.txt";
    private const string Trimble = "trimble/Almanac-2023-02-23.alm";
    private const string January2019 = "sp3/WUM0MGXFIN_20190270000_01D_15M_ORB.SP3";
    private const string April2019 = "sp3/WUM0MGXFIN_20190970000_01D_15M_ORB.SP3";
    private const string December2021 = "sp3/WUM0MGXULT_20220010000_01H_05M_ORB.SP3";
    private const string February2023 = "sp3/COD0MGXFIN_20230500000_01D_05M_ORB.SP3.gz";

    [Theory]
    [InlineData("yuma", "YUMA", 10)]
    [InlineData("sem", "SEM", 4)]
    [InlineData("agp", "AGP", 4)]
    [InlineData("agl", "AGL", 4)]
    [InlineData("galileo", "Galileo XML", 4)]
    [InlineData("beidou", "BeiDou table", 1)]
    [InlineData("trimble", "Trimble", 2)]
    [InlineData("receiver", "Motorola", 1)]
    [InlineData("rinex", "RINEX navigation", 6)]
    public void EveryFileIsWithinAMetreOfDoublePrecisionFor30Days(string folder, string format, int count)
    {
        AlmanacFile[] files = [.. Directory.GetFiles(Samples.Real(folder)).Select(AlmanacFile.Open)];
        Assert.Equal(count, files.Length);
        using Device device = Tool.Open("qemu");
        (double position, double velocity) = (0, 0);
        foreach (AlmanacFile file in files)
        {
            Assert.Equal(format, Assert.Single(AlmanacFormat.All, each => each.Recognises(file)).Name);
            IReadOnlyList<Orbit> orbits = Samples.Read(file, TimeText.Parse("2021-01-01"));
            double[] days = [-30, 0.41, 30];
            Instant[] times = [.. days.Select(day => orbits[0].Epoch + day * Instant.SecondsPerDay)];
            foreach ((Instant time, var views) in times.Zip(AlmanacClient.Load(device, orbits).Orbits(times).ToArray()))
            {
                Assert.Equal(orbits.Count, views.Count);
                foreach ((Orbit orbit, OrbitView view) in orbits.Zip(views))
                {
                    SatelliteState expected = orbit.ReferenceStateAt(time);
                    position = Math.Max(position, (view.State.Position - expected.Position).Length);
                    velocity = Math.Max(velocity, (view.State.Velocity - expected.Velocity).Length);
                    Assert.Equal(expected.Clock, view.State.Clock, 1e-9);
                }
            }
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"at most {position:F3} m and {velocity * 1000:F2} mm/s out");
        Assert.InRange(position, 0, 1);
        Assert.InRange(velocity, 0, 0.01);
    }

    [Theory]
    [InlineData(Sem843, "G01", "2015-10-18", -13395.569, 16971.132, 15215.795)]
    [InlineData(Yuma0, "G01", "2019-04-07", 18252.937, 7137.127, 17899.097)]
    [InlineData("agp/MCCJ_211226.agp", "G01", "2021-12-31", 13902.735, -21881.258, 4581.157)]
    [InlineData("agl/MCCJ_211226.agl", "R01", "2021-12-31", 21570.750, 4097.513, -12982.420)]
    [InlineData("galileo/2022-01-04.xml", "E01", "2021-12-31", 2856.437, 16368.448, -24495.481)]
    [InlineData(BeiDou, "C20", "2021-12-31", 20442.593, 14986.718, 11658.671)]
    [InlineData(BeiDou, "C04", "2021-12-31", -39610.957, 14400.959, -330.464)]
    public void PositionsMatchAnIndependentImplementation(
        string file, string sv, string day, double x, double y, double z)
    {
        JsonElement row = Tool.Json(
            "orbit", Samples.Real(file), "--sv", sv, "--at", day, "--scale", "gps", "--target", "qemu").Single();
        double error = (new Xyz(row.Number("x"), row.Number("y"), row.Number("z")) - new Xyz(x, y, z) * 1000).Length;

        TestContext.Current.TestOutputHelper?.WriteLine($"{error:F2} m out");
        Assert.InRange(error, 0, 5);
    }

    [Theory]
    [InlineData(Sem843, "sp3/nga18670.Z", "G", 31, 0.89, 1.8)]
    [InlineData(Yuma0, April2019, "G", 31, 0.94, 2.1)]
    [InlineData(Yuma1014, January2019, "G", 31, 2.38, 5.0)]
    [InlineData(Yuma1014, April2019, "G", 31, 795, 3124)]
    [InlineData("yuma/q2019034.alm", January2019, "J", 4, 58.6, 98.8)]
    [InlineData("agp/MCCJ_211226.agp", "sp3/igs21906.sp3", "G", 28, 3.38, 6.9)]
    [InlineData("agl/MCCJ_211226.agl", December2021, "R", 19, 4.18, 6.6)]
    [InlineData("agl/MCCT_220107.agl", December2021, "R", 19, 7.78, 12.8)]
    [InlineData("galileo/2022-01-04.xml", December2021, "E", 22, 34.2, 50.3)]
    [InlineData("galileo/2021-12-24.xml", December2021, "E", 22, 52.3, 70.6)]
    [InlineData("galileo/2022-01-14.xml", December2021, "E", 22, 106.9, 122.9)]
    [InlineData(BeiDou, December2021, "C", 21, 20.9, 57.6)]
    public void ErrorsAgainstPreciseOrbitsAreTheKnownOnes(
        string almanac, string precise, string system, int satellites, double rms, double max)
    {
        // The emulator's UART is too slow for whole days; the one-hour file it does.
        string target = precise == December2021 ? "qemu" : "sim";
        JsonElement all = Compare(almanac, precise, "--sv", system, "--target", target)[^1];

        TestContext.Current.TestOutputHelper?.WriteLine(all.ToString());
        Assert.Equal(satellites, all.Number("satellites"));
        Assert.Equal(rms, all.Number("rms") / 1000, 0.01 * rms);
        Assert.Equal(max, all.Number("max") / 1000, 0.05 * max);
    }

    [Fact]
    public void TrimblesErrorsAreTheKnownOnesInEverySystem()
    {
        JsonElement[] rows = Compare(Trimble, February2023);
        foreach ((char system, int count, double rms) in
            new[] { ('G', 31, 21.8), ('R', 20, 39.3), ('E', 26, 57.1), ('C', 24, 26.6), ('J', 3, 14.6) })
        {
            // The known figure for BeiDou is without C38 and up, whose IDs differ from year to year.
            JsonElement[] chosen =
                [.. rows.Where(row => Name(row) is { } id && id.ToString()[0] == system && id.Number <= 37)];
            double squares = chosen.Sum(row => Math.Pow(row.Number("rms"), 2) * row.Number("samples"));
            Assert.Equal(count, chosen.Length);
            Assert.Equal(rms, Math.Sqrt(squares / chosen.Sum(row => row.Number("samples"))) / 1000, 0.01 * rms);
        }

        Assert.Equal(9, rows.Count(row => Name(row)?.Number > 37 && row.Number("max") < 100_000));
    }

    [Fact]
    public void PositionVelocityAndClockFollowThePreciseOnesThroughADay()
    {
        IReadOnlyList<Orbit> orbits = Samples.ReadReal(Sem843, "2015-10-18");
        using Device device = Tool.Open("qemu");
        var board = AlmanacClient.Load(device, orbits);
        IReadOnlyList<Track> tracks = Sp3File.Read([AlmanacFile.Open(Samples.Real("sp3/nga18670.Z"))]);
        var pairs = Enumerable.Range(0, 48).SelectMany(halfHour => board.Orbits(tracks[0].Points[6 * halfHour].Time)
            .Zip(tracks, (view, track) => (view.State, Truth: track.Points[6 * halfHour]))).ToArray();

        Assert.Equal(890, OrbitErrors.Sum(pairs.Select(p => OrbitErrors.Of(p.State, p.Truth))).Rms, 9.0);
        double meanSquare = pairs.Average(p => Math.Pow((p.State.Velocity - p.Truth.Velocity!.Value).Length, 2));
        Assert.Equal(0.14, Math.Sqrt(meanSquare), 0.01);
        Assert.InRange(pairs.Max(p => Math.Abs(p.State.Clock - p.Truth.Clock ?? 0)), 0, 2e-6);
    }

    [Theory]
    [InlineData("rinex/brdc2910.15n", "sp3/nga18670.Z")]
    [InlineData("rinex/brdc0010.22n", "sp3/igs21906.sp3")]
    public void OneEphemerisServesAsAnAlmanacForItsDay(string navigation, string precise)
    {
        JsonElement all = Compare(navigation, precise)[^1];

        TestContext.Current.TestOutputHelper?.WriteLine(all.ToString());
        Assert.InRange(all.Number("rms"), 0, 1500);
    }

    [Theory]
    [InlineData("rinex/ESBC00DNK_R_20201770000_01D_MN.rnx.gz", "2020-06-25T12:00")]
    [InlineData("rinex/AMEL00NLD_R_20210010000_01D_MN.rnx", "2021-01-01")]
    public void TheGeostationaryEphemerisOfC05IsOverItsStation(string file, string time)
    {
        Orbit orbit = Samples.ReadReal(file, time).Single(each => each.Id.ToString() == "C05");
        Xyz position = orbit.ReferenceStateAt(TimeText.Parse(time)).Position;

        Assert.Equal(58.75, Math.Atan2(position.Y, position.X) / Units.Degree, 0.2);
        Assert.InRange(orbit.Inclination / Units.Degree, 0, 2.5);
    }

    [Fact]
    public void AGlonassStateVectorPredictsTheOneBroadcastHoursLater()
    {
        const string File = "rinex/ESBC00DNK_R_20201770000_01D_MN.rnx.gz";
        double[] misses =
        [
            .. from early in Samples.ReadReal(File, "2020-06-25T00:00")
               join late in Samples.ReadReal(File, "2020-06-26T00:00") on early.Id equals late.Id
               where early.Id.ToString()[0] == 'R' && late.Epoch - early.Epoch > 10 * 3600
               select Samples.Distance(early, late, late.Epoch),
        ];

        TestContext.Current.TestOutputHelper?.WriteLine($"{misses.Length} satellites, at most {misses.Max():F0} m out");
        Assert.InRange(misses.Length, 20, 24);
        Assert.InRange(misses.Max(), 0, 5000);
    }

    [Theory]
    [InlineData("sem/almanac.sem-2019-11-29.txt", "yuma/almanac.yuma-2019-11-29.txt", "2019-12-01", 0.05)]
    [InlineData("trimble/Almanac-2019-11-29.alm", "yuma/almanac.yuma-2019-11-29.txt", "2019-12-01", 750)]
    [InlineData("receiver/Moto.alm", "yuma/almanac.yuma.week0149.405504.txt", "2022-02-10", 60_000)]
    public void AlmanacsOfOneWeekAgreeAcrossFormats(string first, string second, string near, double metres)
    {
        double[] distances =
        [
            .. Samples.ReadReal(first, near).Where(orbit => orbit.Health == 0).Join(
                Samples.ReadReal(second, near), a => a.Id, b => b.Id, (a, b) => Samples.Distance(a, b, a.Epoch)),
        ];

        Assert.InRange(distances.Length, 30, 32);
        Assert.InRange(distances.Max(), 0, metres);
    }

    [Fact]
    public void AnSp3FileWithVelocitiesAgreesWithItsOwnPositions()
    {
        Track track = Sp3File.Read([AlmanacFile.Open(Samples.Real("sp3/test_input_sp3_nav_apcData.sp3"))])[0];
        Track bare = track with { Points = [.. track.Points.Select(point => point with { Velocity = null })] };
        Instant epoch = track.Points[0].Time;

        Assert.Equal(96, track.Points.Count);
        Assert.InRange(
            (track.InertialVelocity(48, epoch)!.Value - bare.InertialVelocity(48, epoch)!.Value).Length, 1e-9, 0.01);
    }

    private static JsonElement[] Compare(string almanac, string precise, params string[] options) =>
        Tool.Json(["almanac", "compare", Samples.Real(almanac), Samples.Real(precise), .. options]);

    private static SatelliteId? Name(JsonElement row) =>
        row.TryGetProperty("sv", out JsonElement name) ? SatelliteId.Parse(name.GetString()!) : null;
}
