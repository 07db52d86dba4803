using System.Text.Json;
using Apsis.Design.Polar;
using Apsis.Host;
using Apsis.Host.Polar;
using Apsis.Host.Polar.Codes;
using Apsis.Host.Polar.Links;
using Apsis.Host.Polar.Reference;

namespace Apsis.Tests.Polar;

/// <summary>Expected values are those of the papers named in docs/polar.md, or follow from their formulas.</summary>
public class DesignTests
{
    private const string M2 = "000000170117177F0117177F17FFFFFF";

    [Theory]
    [InlineData("rm:128,64", "000101170117177F0117177F177F7FFF")]
    [InlineData("ebch:128,64", "011715570117177F0117177F1717177F")]
    [InlineData("polar:128,64 --profile bhattacharyya --design-ebn0 2.63", "000000010007177F01171FFF7FFFFFFF")]
    [InlineData("drm:128,64 --profile list-aware", "80010113001717FF0117177F177F7FFF")]
    [InlineData("product:2,1,4,3", "07")]
    [InlineData(
        "drm:512,256 --profile code-1",
        "80000001000101000000000400110577000001030007077F0117177F1FFFFFFF"
        + "00010117011717FF01173FFF7FFFFFFF037F7FFF177F7FFF177F7FFF7FFFFFFF")]
    [InlineData(
        "polar:1024,512 --crc 16",
        "00000000000000000000000000000001000000000000000300000007011717FF"
        + "000000000000001700010117011F7FFF0001013F077F7FFF177F7FFFFFFFFFFF"
        + "00000001000101170001037F177F7FFF0017177F177FFFFF1FFFFFFFFFFFFFFF"
        + "011717FF3FFFFFFF7FFFFFFFFFFFFFFF7FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF")]
    public void Masks(string code, string mask) =>
        Assert.Equal(mask, Design($"construct {code}").Text("mask"));

    [Fact]
    public void GaussianApproximationNearlyGivesThe5GSet()
    {
        int[] gaussian = PolarScheme.Parse("polar:1024,512 --profile gaussian").Code.Positions;
        Assert.InRange(gaussian.Except(PolarScheme.Parse("polar:1024,512").Code.Positions).Count(), 1, 10);
    }

    [Fact]
    public void ExtendedBchHas35DynamicBits()
    {
        JsonElement code = Design("construct ebch:128,64");
        Assert.Equal(
            (35, 35), (code.Integer("dynamic_bits"), code.Integer("dynamic_sources")));
    }

    [Theory]
    [InlineData("pac:128,64 --max-weight 20", "16:3120 18:2696 20:95828")]
    [InlineData($"pac:128,64 --profile {M2} --max-weight 16", "8:48 16:11032")]
    [InlineData("pac:128,64 --convolution 115/147", "16:2545")]
    [InlineData("rm:128,64", "16:94488")]
    [InlineData("product:16,11,8,7", "8:3920")]
    [InlineData("ebch:32,16 --max-weight 12", "8:620 12:13888")]
    [InlineData("ebch:64,36", "12:30240")]
    public void Weights(string code, string spectrum) => Assert.Equal(
        spectrum,
        string.Join(
            ' ', Run($"weights {code}").Select(row => $"{row.GetProperty("weight")}:{row.GetProperty("codewords")}")));

    [Theory]
    [InlineData("177", 4, 73.81, 83.61, "000000030117177F0117177F3FFFFFFF")]
    [InlineData("177", 2, 73.81, 82.21, M2)]
    [InlineData("133", 4, 82.52, 87.45, "000000030117177F0117177F3FFFFFFF")]
    public void RateProfileScores(string convolution, int candidates, double given, double best, string mask)
    {
        JsonElement found = Design($"profile pac:128,64 --convolution {convolution} --candidates {candidates}");
        Assert.Equal(given, found.Number("given_score"), 0.01);
        Assert.Equal(best, found.Number("score"), 0.01);
        Assert.Equal(mask, found.Text("mask"));
    }

    [Fact]
    public void BreedingImprovesTheSpectrum()
    {
        JsonElement bred = Design("evolve pac:64,32 --rounds 8");
        JsonElement counted = Design($"weights pac:64,32 --profile {bred.GetProperty("mask")}");
        Assert.Equal(8, counted.Integer("weight"));
        Assert.Equal(bred.Integer("codewords"), counted.Integer("codewords"));
        Assert.InRange(
            counted.Integer("codewords"), 1, bred.Integer("start_codewords") - 1);
    }

    [Theory]
    [InlineData("rm:512,256", 23.8, 208)]
    [InlineData("rm:128,64", 4.12, 48)]
    [InlineData("drm:128,64 --profile list-aware", 3.62, 64)]
    public void ListDemandPeaks(string code, double bits, int after)
    {
        JsonElement peak = Design($"demand {code}");
        Assert.Equal(bits, peak.Number("peak_bits"), bits / 400);
        Assert.Equal(after, peak.Integer("after"));
    }

    [Fact]
    public void FittingStopsAsSoonAsTheDemandIsMet() =>
        Assert.InRange(Design("demand drm:512,256 --fit 4").Number("peak_bits"), 3, 4);

    [Theory]
    [InlineData("rm:128,64", 3.3987, 2.18, 8.680e-3, 2.566e-2)]
    [InlineData("ebch:128,64", 10.2628, 8.88, 8.680e-3, 2.566e-2)]
    [InlineData("rm:512,256", 18.0354, 14.65, 1.934e-6, 5.746e-6)]
    public void ErasurePredictions(string code, double inactivations, double peak, double singleton, double berlekamp)
    {
        JsonElement found = Design($"erasures {code}");
        Assert.Equal(inactivations, found.Number("inactivations"), 1e-4);
        Assert.Equal(peak, found.Number("peak_unknowns"), 0.01);
        Assert.Equal(singleton, found.Number("singleton"), singleton / 1000);
        Assert.Equal(berlekamp, found.Number("berlekamp"), berlekamp / 1000);
    }

    [Theory]
    [InlineData("rm:128,120", 5)]
    [InlineData("rm:128,64", 49)]
    public void WorstCaseUnknowns(string code, int most) =>
        Assert.Equal(most, Design($"erasures {code}").Integer("max_unknowns"));

    [Fact]
    public void TheScheduleGivesTheFullListToTheNarrowestRange()
    {
        Assert.Equal([32, 16, 8, 8], SteppedSchedule.SizesFor([2, 3, 4, 4], 32));
        Assert.Equal([2, 16, 32, 32], SteppedSchedule.SizesFor([null, 38, 23, 24], 32));
        JsonElement found = Design(
            "schedule polar:1024,820 --crc 16 --list 8 --ebn0 3 --frames 10 --profile bhattacharyya --design-ebn0 8");
        Assert.StartsWith("8,", found.Text("list"));
        Assert.True(found.Integer("memory_bytes") < found.Integer("full_memory_bytes"));
    }

    [Fact]
    public void FixedPointCostsLittle() =>
        Assert.InRange(
            Design("precision polar:256,128 --frames 10000").Number("loss_db"), -0.05, 0.05);

    // From PPVBound-128-64.mat of barryu9/PAC-codes.
    [Theory]
    [InlineData(1.89, 1e-2)]
    [InlineData(2.48, 1e-3)]
    [InlineData(2.92, 1e-4)]
    [InlineData(3.28, 1e-5)]
    public void NormalApproximationMatchesAnIndependentCurve(double ebN0Db, double rate) => Assert.InRange(
        rate,
        NormalApproximation.FrameErrorRate(128, 64, ebN0Db + 0.02),
        NormalApproximation.FrameErrorRate(128, 64, ebN0Db - 0.02));

    [Fact]
    public void ConvertedCodesSatisfyTheirChecksAndSpanTheSameWords()
    {
        SeededRandom random = new(1);
        for (int trial = 0; trial < 50; trial++)
        {
            int length = 8 << random.Next(4);
            bool[][] checks =
                [.. Enumerable.Range(0, random.Next(1, length)).Select(_ => BitRows.Unpack(random.Bytes(8), length))];
            CodeDesign code = LinearCodes.FromParityChecks(checks, length);
            ReferenceCodec codec = new(code);
            bool[][] words =
                [.. Enumerable.Range(0, code.DataBits + 30).Select(_ => NoisyFrame.Draw(codec, random).Codeword)];
            Assert.Equal(length - BitRows.Reduce(checks.Select(BitRows.ToNumber)).Count, code.DataBits);
            IEnumerable<int> overlaps =
                from word in words from check in checks select word.Where((bit, i) => bit && check[i]).Count();
            Assert.All(overlaps, overlap => Assert.Equal(0, overlap % 2));
            Assert.Equal(code.PackDependencies(), LinearCodes.FromGenerator(words, length).PackDependencies());
            Assert.Equal(code.Information, LinearCodes.FromGenerator(words, length).Information);
        }
    }

    private static JsonElement[] Run(string arguments) => Tool.Json(["design", "polar", .. arguments.Split(' ')]);

    private static JsonElement Design(string arguments) => Assert.Single(Run(arguments));
}
