using System.Numerics;
using Apsis.Design;
using Apsis.Design.Multiplex;
using Apsis.Host;

namespace Apsis.Tests.Multiplex;

/// <summary>The examples of Yan et al., 2015. Optima are not unique, so most tests hold figures, not terms.</summary>
public class MultiplexTests
{
    private static readonly Complex J = Complex.ImaginaryOne;
    private static readonly MultiplexPlan Gps = MultiplexPlan.Presets["gps-l1"];
    private static readonly MultiplexPlan Galileo = MultiplexPlan.Presets["galileo-e1"];
    private static readonly MultiplexPlan AltBoc = MultiplexPlan.Presets["altboc"];

    [Theory]
    [InlineData("gps-l1", 0.8547, 1.847, 5e-4)]
    [InlineData("galileo-e1", 0.8937, 6.633, 5e-4)]
    [InlineData("altboc", 0.8536, 2.1648, 5e-5)]
    public void TheOptimiserReachesThePublishedEfficiency(
        string preset, double efficiency, double envelope, double tolerance)
    {
        MultiplexSolution solution = Solve(MultiplexPlan.Presets[preset]);
        Assert.Equal(efficiency, solution.Efficiency, 5e-5);
        Assert.Equal(envelope, solution.Envelope, tolerance);
        Assert.True(solution.IsConstant);
    }

    [Fact]
    public void ThePublishedGpsTermsGiveThePublishedPhases()
    {
        Complex[] terms = new Complex[16];
        (terms[0b1000], terms[0b0100], terms[0b0010], terms[0b0001]) = (1, 0.708 * J, -1.029 * J, -0.596 * J);
        (terms[0b1110], terms[0b1101], terms[0b1011], terms[0b0111]) = (0.395, -0.053, -0.209, -0.541 * J);
        Complex[] table = Walsh.Transform(terms);
        AssertPhases([-52.1, 26.2, 65.7, 75.9, -75.9, -65.7, -26.2, 52.1], table[..8]);
        AssertPhases([-127.9, 153.8, 114.3, 104.1, -104.1, -114.3, -153.8, 127.9], table[8..]);
        Assert.Equal(1.8461, table.Min(point => point.Magnitude), 5e-5);
        Assert.Equal(1.8474, table.Max(point => point.Magnitude), 5e-5);
        Assert.Equal(0.8548, Power(terms.Where((_, product) => int.IsPow2(product))) / Power(terms), 5e-5);

        static double Power(IEnumerable<Complex> terms) => terms.Sum(term => term.Magnitude * term.Magnitude);
    }

    [Fact]
    public void GalileoComesOutAsInterplex()
    {
        MultiplexSolution solution = Solve(Galileo);
        double data = solution.Share(0b10000) + solution.Share(0b01000);
        Assert.Equal(1, (solution.Share(0b00100) + solution.Share(0b00010)) / data, 5e-4);
        Assert.Equal(1.575, solution.Share(0b00001) / data, 5e-4);
        Assert.Equal(0.425, (1 - solution.Efficiency) / data, 5e-4);

        double[] phases = [17.5, 72.5, 162.5, 72.5, 107.5, 17.5, 107.5, 162.5];
        AssertPhases([.. phases.SelectMany(phase => new[] { phase, -phase })], solution.Points);
    }

    [Fact]
    public void GalileosUnusableProductsAreThePapers()
    {
        // The paper numbers products by size, and then alphabetically.
        int[] numbered = [.. Enumerable.Range(0, 32).OrderBy(product => (int.PopCount(product), -product))];
        IEnumerable<int> unusable = Enumerable.Range(0, 32)
            .Where(n => !int.IsPow2(numbered[n]) && !Galileo.FreeProducts().Contains(Galileo.Simplest(numbered[n])));
        Assert.Equal([0, 6, 13, 16, 17, 18, 19, 22, 25, 26, 31], unusable);
        Assert.Equal(16, Galileo.States.Count());
    }

    [Fact]
    public void TheOptimiserFindsStandardAltBoc()
    {
        Complex[] points = [.. Solve(AltBoc).Points], standard = AltBocFormula(Math.Sqrt(2) - 1, 112.5, 112.5);
        AssertPhases([45, 0, 90, -45, 0, -45, -135, -90, 90, 45, 135, 180, 135, -90, 180, -135], standard[..16]);
        Assert.All(points.Zip(standard), pair => Assert.Equal(0, ((2 * pair.First) - pair.Second).Magnitude, 1e-4));
        Assert.Equal(8, CountPhases(standard));
    }

    [Fact]
    public void BelowTheOptimumTheEnvelopeStaysConstant()
    {
        MultiplexSolution solution = Solve(AltBoc, 0.85);
        Assert.True(solution.IsConstant);
        Assert.Equal(2.1693, solution.Envelope, 5e-5);
        Assert.Equal(16, CountPhases(AltBocFormula(0.4201, 123.9, 101.1)));
    }

    [Fact]
    public void AboveTheOptimumTheRippleIsThePapers()
    {
        MultiplexSolution solution = Solve(AltBoc, 0.86);
        Assert.Equal(0.86, solution.Efficiency, 1e-6);
        Complex[] found = [.. solution.Points.Select(point => 2 * point)];
        foreach (Complex[] points in new[] { found, AltBocFormula(0.4035, 112.5, 112.5) })
        {
            Assert.Equal(2.1368, points.Min(point => point.Magnitude), 1.5e-4);
            Assert.Equal(2.1764, points.Max(point => point.Magnitude), 1.5e-4);
            Assert.Equal(2.1566, points.Average(point => point.Magnitude), 1e-4);
            Assert.Equal(8, CountPhases(points));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.9)]
    public void TheGradientMatchesFiniteDifferences(double? efficiency)
    {
        var problem = new EnvelopeProblem(Gps, 0, efficiency) { Weight = 3 };
        double[] point = problem.Start(new SeededRandom(1));
        problem.Tighten(point);
        (double value, double[] gradient) = problem.Evaluate(point);
        for (int i = 0; i < point.Length; i++)
        {
            double[] moved = [.. point.Select((x, n) => n == i ? x + 1e-7 : x)];
            Assert.Equal((problem.Evaluate(moved).Value - value) / 1e-7, gradient[i], 1e-4);
        }
    }

    private static MultiplexSolution Solve(MultiplexPlan plan, double? efficiency = null) =>
        MultiplexOptimiser.Solve(plan, efficiency, starts: 8, seed: 1, Effort.Default)!;

    private static Complex[] AltBocFormula(double b, double x1, double x2)
    {
        return [.. Enumerable.Range(0, 8).SelectMany(k =>
        {
            Complex[] terms = new Complex[16];
            (terms[0b1000], terms[0b0010]) = (Turn(-22.5 - (45 * k)), Turn(22.5 + (45 * k)));
            (terms[0b0111], terms[0b1101]) = (b * Turn((135 * k) - x1), b * Turn(x2 - (135 * k)));
            (terms[0b0100], terms[0b0001]) = (J * terms[0b1000], J * terms[0b0010]);
            (terms[0b1011], terms[0b1110]) = (J * terms[0b0111], J * terms[0b1101]);
            return Walsh.Transform(terms);
        })];

        static Complex Turn(double degrees) => Complex.FromPolarCoordinates(1, double.DegreesToRadians(degrees));
    }

    private static int CountPhases(Complex[] points) =>
        points.Where((point, i) => !points.Take(i).Any(earlier => Math.Abs((point / earlier).Phase) < 0.005)).Count();

    private static void AssertPhases(double[] degrees, IEnumerable<Complex> points)
    {
        Assert.Equal(degrees.Length, points.Count());
        foreach ((double expected, Complex point) in degrees.Zip(points))
            Assert.Equal(0, Math.IEEERemainder(double.RadiansToDegrees(point.Phase) - expected, 360), 0.1);
    }
}
