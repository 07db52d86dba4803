using System.Text.Json;
using Apsis.Host;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Checks;
using Apsis.Host.Orbits.Fitting;
using Apsis.Orbits;

namespace Apsis.Tests.Orbits;

public sealed class FitTests
{
    [Fact]
    public void AveragingGivesTheKnownFigures()
    {
        JsonElement[] rows =
            Tool.Json("almanac", "fit", Samples.Real("sp3/nga18670.Z"), "--method", "average", "--toa", "61440");
        double Element(string name) => rows[0].GetProperty("almanac").Number(name);
        double Kilometres(string name) => rows[0].Number(name) / 1000;

        Assert.Equal(0.004759995, Element("eccentricity"), 1e-9);
        Assert.Equal(0.9626618, Element("inclination_rad"), 1e-7);
        Assert.Equal(-8.0593e-9, Element("node_rate_rad"), 1e-13);
        Assert.Equal(5153.6581, Element("root_semi_major_axis"), 1e-4);
        Assert.Equal(1.7264881, Element("node_rad"), 1e-7);
        Assert.Equal(0.4911136, Element("perigee_rad"), 1e-7);
        Assert.Equal(2.9617520, Element("mean_anomaly_rad"), 1e-7);
        Assert.Equal(
            [1.73, 2.02, 1.92], new[] { "rms_x", "rms_y", "rms_z" }.Select(axis => Math.Round(Kilometres(axis), 2)));
        Assert.Equal(3270, Rms(rows), 10.0);
        Assert.Equal(9200, rows.Max(row => row.Number("max")), 50.0);

        // The paper's precisions for this satellite on another day are 1.8e-6 and 5.7e-5 degrees.
        Assert.InRange(rows[0].Number("sigma_e"), 1e-6, 3e-6);
        Assert.InRange(rows[0].Number("sigma_i"), 3e-5, 9e-5);
    }

    [Fact]
    public void ThePapersOwnElementsGiveTheKnownPosition()
    {
        var orbit = new KeplerOrbit
        {
            Id = new(Constellation.Gps, 1),
            Week = 1785,
            TimeOfWeek = 147456,
            Eccentricity = 2.818537552e-3,
            Inclination = 0.9609818458,
            NodeRate = -7.851011783e-9,
            RootSemiMajorAxis = 5153.681622,
            Node = -0.5668115644,
            Perigee = 0.334525346,
            MeanAnomaly = 1.378548589,
        };

        Assert.InRange(
            (orbit.ReferenceStateAt(orbit.Epoch).Position - new Xyz(-15500079, 1079607, 21524169)).Length, 0, 1);
    }

    [Fact]
    public void LeastSquaresBeatsThePublishedAlmanacOnItsDay()
    {
        using var folder = new TempFolder();
        string precise = Samples.Real("sp3/nga18670.Z");
        double fitted = Rms(Tool.Json("almanac", "fit", precise, "-o", folder.PathOf("fit.alm")));
        JsonElement onBoard = Tool.Json("almanac", "compare", folder.PathOf("fit.alm"), precise)[^1];

        Assert.InRange(fitted, 300, 800);
        Assert.Equal(fitted, onBoard.Number("rms"), 1.0);
    }

    [Fact]
    public void LeastSquaresFitsEverySystemFromPositionsAlone()
    {
        JsonElement[] rows = Tool.Json("almanac", "fit", Samples.Real("sp3/WUM0MGXFIN_20190270000_01D_15M_ORB.SP3"));

        Assert.Equal(112, rows.Length);
        Assert.All(rows, row => Assert.InRange(row.Number("rms"), 0, 3000));
    }

    [Theory]
    [InlineData(5153.6, 55, 0.02)]
    [InlineData(5440.6, 56, 0)]
    [InlineData(6493.4, 0, 0)]
    [InlineData(5289.4, 50, 0.17)]
    public void LeastSquaresRecoversAnOrbitFromDaysApart(double root, double tilt, double eccentricity)
    {
        KeplerOrbit truth = RandomOrbits.Gps(new SeededRandom(1)) with
        {
            Week = 2047,
            TimeOfWeek = 589_824,
            RootSemiMajorAxis = root,
            Inclination = tilt * Units.Degree,
            Eccentricity = eccentricity,
        };
        truth = truth with { NodeRate = Osculating.NodeRateFromJ2(truth) + 2e-10 };
        using var folder = new TempFolder();
        string[] days = [.. new[] { 2, -4, -3 }.Select(day => folder.Write($"{day}.sp3", Samples.Sp3(truth, day)))];
        string output = folder.PathOf("fit.json");
        Tool.Json(["almanac", "fit", .. days, "-o", output]);

        Orbit fitted = Samples.Read(File.ReadAllBytes(output), truth.Epoch).Single();
        Assert.InRange(Samples.Distance(truth, fitted, truth.Epoch), 0, 1);
        Assert.Equal(truth.ClockOffset, fitted.ReferenceStateAt(truth.Epoch).Clock, 1e-11);
    }

    [Fact]
    public void CompareTellsTheDirectionsApart()
    {
        KeplerOrbit truth = SyntheticAlmanac.Gps(Samples.Epoch)[0];
        using var folder = new TempFolder();
        string precise = folder.Write("day.sp3", Samples.Sp3(truth, 0));
        double[] Errors(KeplerOrbit orbit)
        {
            JsonElement row =
                Tool.Json("almanac", "compare", precise, folder.Write("a", Samples.Text("JSON", [orbit])))[0];
            string[] names = ["radial", "along_track", "cross_track"];
            return [.. names.Select(name => Math.Round(row.Number(name) / 100))];
        }

        double kilometre = 1000 / truth.SemiMajorAxis;
        Assert.Equal([0, 10, 0], Errors(truth with { MeanAnomaly = truth.MeanAnomaly + kilometre }));
        Assert.Equal([0, 0, 7], Errors(truth with { Inclination = truth.Inclination + kilometre }));
        Assert.Equal([7, 14, 0], Errors(truth with { Eccentricity = truth.Eccentricity + kilometre }));
    }

    [Fact]
    public void ADamagedOrSparseSp3FileIsRefused()
    {
        using var folder = new TempFolder();
        string text = Samples.Sp3(SyntheticAlmanac.Gps(Samples.Epoch)[0], 0);
        string Refusal(string content) => Tool.Refusal("almanac", "fit", folder.Write("bad.sp3", content));

        Assert.Contains("line 194: expected a satellite and four numbers", Refusal(text[..^20]));
        Assert.Contains("nothing can be fitted", Refusal(string.Join('\n', text.Split('\n')[..8])));
        Assert.Contains("not an SP3 file", Refusal(Samples.Text("YUMA")));
        Assert.Contains("'apsis almanac fit' makes one", Tool.Refusal("orbit", folder.Write("day.sp3", text)));
    }

    [Fact]
    public void NoDamageToAnSp3FileCrashesAFit()
    {
        using var folder = new TempFolder();
        var random = new SeededRandom(2);
        string[] lines = Samples.Sp3(SyntheticAlmanac.Gps(Samples.Epoch)[0], 0).Split('\n')[..26];
        byte[] whole = [.. string.Join('\n', lines).Select(letter => (byte)letter)];
        for (int trial = 0; trial < LongTests.FuzzRounds; trial++)
        {
            string file = folder.Write("damaged.sp3", Samples.Damage(whole, random));
            string method = trial % 2 == 0 ? "average" : "least-squares";
            ToolResult result = Tool.Run("almanac", "fit", file, "--method", method);
            Assert.True(result.ExitCode == 0 || (result.ExitCode == 2 && result.Errors.Contains(file)), result.Errors);
        }
    }

    private static double Rms(JsonElement[] rows) =>
        Math.Sqrt(rows.Average(row => Math.Pow(row.Number("rms"), 2)));
}
