using System.Numerics;
using System.Text.Json;
using Apsis.Design;
using Apsis.Design.LinkLayer;
using Apsis.Host.Pages;
using MathNet.Numerics;

namespace Apsis.Tests.LinkLayer;

/// <summary>The formulas of Tarable et al., 2019, and the simulation against them.</summary>
public class RetrievalTests
{
    [Theory]
    [InlineData(48, 0.1, 53.333, 102.362)]
    [InlineData(48, 0.5, 96, 312.077)]
    [InlineData(50, 0.1, 55.556, 107.449)]
    [InlineData(50, 0.8, 250, 1009.589)]
    [InlineData(100, 0.8, 500, 2327.058)]
    [InlineData(150, 0.8, 750, 3761.770)]
    [InlineData(50, 0, 50, 50)]
    [InlineData(1, 0.5, 2, 2)]
    public void ExactMeans(int pages, double loss, double ideal, double carousel)
    {
        Assert.Equal(ideal, ExactRetrieval.Ideal(pages, new(loss))!.Value, 0.0005);
        Assert.Equal(carousel, ExactRetrieval.Carousel(pages, new(loss))!.Value, 0.0005);
    }

    [Fact]
    public void TheAlternatingSumIsRightInExactArithmeticOnly()
    {
        // At a loss of 4/5, p^n / (1 - p^n) is 4^n / (5^n - 4^n).
        const int Pages = 150;
        BigInteger unit = BigInteger.Pow(10, 12), choose = Pages, exact = 5 * Pages * unit;
        double rounded = 5 * Pages;
        for (int n = 1; n < Pages; n++)
        {
            choose = -choose * (Pages - n) / (n + 1);
            BigInteger term = -choose * unit * BigInteger.Pow(4, n) / (BigInteger.Pow(5, n) - BigInteger.Pow(4, n));
            (exact, rounded) = (exact + term, rounded + ((double)term / 1e12));
        }

        Assert.Equal((double)exact / 1e12, ExactRetrieval.Carousel(Pages, new(0.8))!.Value, 1e-6);
        Assert.True(Math.Abs(rounded - 3761.77) > 1e6);
    }

    [Fact]
    public void TheCarouselsExtraPagesApproachBothLimits()
    {
        Assert.Equal(1, Extra(1e-6) / (20 * 19 / 2 * 1e-6), 1e-3);
        Assert.Equal(1, Extra(0.999) / (((20 * (SpecialFunctions.Harmonic(19) - 1)) + 1) / 0.001), 1e-3);

        static double Extra(double loss) => ExactRetrieval.Carousel(20, new(loss))!.Value - (20 / (1 - loss));
    }

    [Theory]
    [InlineData(0.5, 60.13, 126, 133.2)]
    [InlineData(0.1, 104, 254, 328.0)]
    public void BurstsHardlyHurtTheIdealCodeAndHelpTheCarousel(
        double recovery, double ideal, double carousel, double independent)
    {
        var channel = new LossChannel(0.1 / (0.1 + recovery), 1 / recovery);
        Assert.Equal(ideal, ExactRetrieval.Ideal(50, channel)!.Value, 0.005);
        AssertNear(ideal, Simulate(() => new IdealScheme(50), channel));
        AssertNear(carousel, Simulate(() => new CarouselScheme(50), channel));
        Assert.Equal(independent, ExactRetrieval.Carousel(50, channel with { Burst = null })!.Value, 0.05);
    }

    [Theory]
    [InlineData(48, 0.4, 1)]
    [InlineData(50, 0.4, 6)]
    [InlineData(5, 0.7, 12)]
    public void SimulationAgreesWithTheExactMeans(int pages, double loss, int satellites)
    {
        var channel = new LossChannel(loss, null, satellites);
        AssertNear(ExactRetrieval.Ideal(pages, channel)!.Value, Simulate(() => new IdealScheme(pages), channel));
        AssertNear(ExactRetrieval.Carousel(pages, channel)!.Value, Simulate(() => new CarouselScheme(pages), channel));
    }

    [Theory]
    [InlineData(0, 48, 0)]
    [InlineData(0.1, 56, 1)]
    [InlineData(0.5, 107, 3)]
    public void TheDesignedCodeComesCloseToTheIdeal(double loss, double slots, double tolerance)
    {
        ParityMatrix matrix = MatrixDesign.Design(48, MatrixDesign.DefaultWeights, 1, CancellationToken.None)!;
        double hybrid = Simulate(() => new LdpcScheme(matrix), new(loss)).Mean;
        Assert.Equal(slots, hybrid, tolerance);
        Assert.InRange(Simulate(() => new PeeledLdpcScheme(matrix), new(loss)).Mean / hybrid, 1.05, 1.4);
    }

    [Fact]
    public void LtCodesNeedNearlyHalfAsMuchAgainUnlessTheyEliminate()
    {
        var degrees = new RobustSoliton(48, 0.05, 0.5);
        Assert.InRange(Simulate(() => new LtScheme(degrees, eliminate: false), new(0)).Mean / 48, 1.35, 1.55);
        Assert.InRange(Simulate(() => new LtScheme(degrees, eliminate: true), new(0)).Mean / 48, 1.03, 1.25);
    }

    [Fact]
    public void TheCommandGivesAFieldForEachScheme()
    {
        JsonElement record =
            Assert.Single(Tool.Json("design", "link-layer", "--pages", "50", "--loss", "0.1", "--trials", "100"));
        Assert.Equal(107.449, Get("carousel"), 0.0005);
        Assert.Equal(55.556, Get("ideal"), 0.0005);
        Assert.Equal(25.9, (Get("carousel_seconds") - Get("ideal_seconds")) / 60, 0.05);
        Assert.True(Get("ideal") < Get("ldpc") && Get("ldpc") < Get("lt") && Get("lt") < Get("carousel"));

        double Get(string field) => record.Number(field);
    }

    [Theory]
    [InlineData("--loss 0.1", "give --pages")]
    [InlineData("--pages 48 --loss 10", "outside 0 to 0.99")]
    [InlineData("--pages 48 --loss 0.8 --burst 2", "outside 4 to")]
    [InlineData("--pages 48 --loss 0.5 --burst 1", "every other page")]
    [InlineData("--pages 48 --weights 2,4", "not all even")]
    public void MistakesAreNamed(string arguments, string cause) =>
        Assert.Contains(
            cause, Tool.Refusal(["design", "link-layer", .. arguments.Split(' ')]), StringComparison.Ordinal);

    private static RetrievalSimulation Simulate(Func<Scheme> scheme, LossChannel channel) =>
        RetrievalSimulation.Run(scheme, channel, 3000, 1, Effort.Default);

    private static void AssertNear(double exact, RetrievalSimulation simulated) =>
        Assert.Equal(exact, simulated.Mean, 4 * simulated.Error);
}
