using Apsis.Design;
using Apsis.Design.Correlation;
using Apsis.Design.Families;
using Apsis.Host.Signals;

namespace Apsis.Tests.Families;

/// <summary>The figures of Zubarev et al., 2020, who number a degree's polynomials from 1, ascending.</summary>
public class GoldTests
{
    [Theory]
    [InlineData(5, "45 51 57 67 73 75")]
    [InlineData(6, "103 133 141 147 155 163")]
    [InlineData(7, "203 211 217 221 235 247 253 271 277 301 313 323 325 345 357 361 367 375")]
    public void PolynomialsComeInThePapersOrder(int degree, string octal) =>
        Assert.Equal(octal, string.Join(' ', Sequences.PrimitivePolynomials(degree).Select(Sequences.Octal)));

    [Theory]
    [InlineData(9, 3, 17, "1041,1267")]
    [InlineData(10, 33, 53, "3067,3543")]
    [InlineData(10, 45, 49, "3427,3507")]
    public void NumbersNameThePapersPairs(int degree, int first, int second, string octal) =>
        Assert.Equal(octal, Pair(degree, first, second).ToString());

    [Theory]
    [InlineData("217", "100000010001111101001101")]
    [InlineData("357", "100000011010111010010101")]
    public void SequencesStartFromASingleOne(string octal, string start) =>
        Assert.StartsWith(start, Chips.ToText(Sequences.Maximal(Convert.ToInt32(octal, 8))), StringComparison.Ordinal);

    [Theory]
    [InlineData(5, 6, 12, 12, 9)]
    [InlineData(6, 6, 6, 0, 17)]
    [InlineData(7, 18, 90, 90, 17)]
    [InlineData(9, 48, 288, 240, 33)]
    [InlineData(10, 60, 300, 0, 65)]
    public void PreferredPairsAreCountedByDefinitionAndNotByDecimation(
        int degree, int polynomials, int preferred, int byDecimation, int periodicPeak)
    {
        GoldPair[] pairs = [.. GoldPair.Preferred(degree)];
        Assert.Equal((polynomials, preferred), (Sequences.PrimitivePolynomials(degree).Length, pairs.Length));
        byte[][] codes = pairs[0].Codes();
        Assert.Equal(periodicPeak, Direct.Values(codes[0], codes[1], CorrelationKind.Even).Max(Math.Abs));

        // The paper's own recipe. Each decimation pairs every polynomial with another, and 1/q gives the same pairs.
        int length = (1 << degree) - 1;
        IEnumerable<int> decimations =
            from k in Enumerable.Range(1, (degree - 1) / 2)
            where MathNet.Numerics.Euclid.GreatestCommonDivisor(k, degree) == 1
            from q in new[] { (1 << k) + 1, (1 << (2 * k)) - (1 << k) + 1 }
            where MathNet.Numerics.Euclid.GreatestCommonDivisor(q, length) == 1
            select q;
        string[] cycles =
            [.. Sequences.PrimitivePolynomials(degree).Select(each => Chips.ToText(Sequences.Maximal(each)))];
        IEnumerable<(int, int)> found =
            from q in decimations
            from cycle in cycles.Index()
            let decimated = string.Concat(Enumerable.Range(0, 2 * degree).Select(n => cycle.Item[n * q % length]))
            let other = Array.FindIndex(cycles, each => (each + each).Contains(decimated, StringComparison.Ordinal))
            select (Math.Min(cycle.Index, other), Math.Max(cycle.Index, other));
        Assert.Equal(byDecimation, found.Distinct().Count());
    }

    [Theory]
    [InlineData(6, 2, 5, -13, 15)]
    [InlineData(10, 33, 53, -61, 63)]
    public void WinnersOfEvenDegreeAreReciprocalAndNotPreferred(int degree, int first, int second, int least, int most)
    {
        GoldPair pair = Pair(degree, first, second);
        Assert.Contains(pair, GoldPair.Reciprocal(degree).Except(GoldPair.Preferred(degree)));
        byte[][] codes = pair.Codes();
        int[] values = [.. Direct.Values(codes[0], codes[1], CorrelationKind.Even)];
        Assert.Equal((least, most), (values.Min(), values.Max()));
    }

    [Theory]
    [InlineData(5, 33, 2, 3, 12, 14)] // The paper has (12, 12) here, which is pair 1,4.
    [InlineData(7, 65, 5, 6, 21, 27)]
    [InlineData(7, 65, 14, 18, 21, 26)]
    [InlineData(9, 513, 3, 17, 57, 58)]
    [InlineData(9, 100, 3, 17, 44, 58)]
    [InlineData(10, 1025, 33, 53, 89, 89)]
    [InlineData(10, 100, 45, 49, 64, 91)] // The paper swaps the sidelobes of these two.
    [InlineData(10, 100, 33, 53, 65, 89)]
    public void PairsScoreAsPublished(int degree, int count, int first, int second, int auto, int cross)
    {
        GoldSet set = Assert.Single(Front([Pair(degree, first, second)], count));
        Assert.Equal((count, auto, cross), (set.Codes().Length, set.Auto, set.Cross));
    }

    [Theory]
    [InlineData(5, 33, false, "2,6=11,13 1,4=12,12 2,5=12,12 3,4=12,12 4,6=12,12")]
    [InlineData(6, 65, true, "2,5=19,19")]
    [InlineData(7, 129, false, "3,15=25,28 14,18=26,26")]
    [InlineData(7, 100, false, "5,6=22,27 14,18=23,26")]
    public void SearchFindsThePublishedFronts(int degree, int count, bool reciprocal, string front)
    {
        int[] polynomials = Sequences.PrimitivePolynomials(degree);
        List<GoldSet> found =
            Front(reciprocal ? GoldSearch.Candidates(degree) : [.. GoldPair.Preferred(degree)], count);
        Assert.Equal(front, string.Join(' ', found.Select(Describe)));

        string Describe(GoldSet set) => $"{Number(set.Pair.First)},{Number(set.Pair.Second)}={set.Auto},{set.Cross}";
        int Number(int polynomial) => Array.IndexOf(polynomials, polynomial) + 1;
    }

    [Fact]
    public void PreferredPairsAloneDoWorseAtDegreeSix() =>
        Assert.Equal([(21, 21)], Front([.. GoldPair.Preferred(6)], 65).Select(set => (set.Auto, set.Cross)).Distinct());

    [Fact]
    public void StartingFromAllOnesBeatsThePaper() =>
        Assert.Contains(
            (22, 26), Front([.. GoldPair.Preferred(7)], 100, fill: 127).Select(set => (set.Auto, set.Cross)));

    [Theory]
    [InlineData(9, 57, 44, 57, 44)]
    [InlineData(10, 93, 74, 89, 64)]
    public void LeastSidelobesOfWholeSetsAndOfTheBest100(
        int degree, int preferred, int preferred100, int any, int any100)
    {
        Dictionary<GoldPair, int[]> peaks = GoldSearch.Candidates(degree).ToDictionary(
            pair => pair, pair => PairScan.AutoPeaks(pair.Codes()).Select(each => each.Aperiodic).Order().ToArray());
        Assert.Equal((preferred, preferred100), Least([.. GoldPair.Preferred(degree)]));
        Assert.Equal((any, any100), Least([.. peaks.Keys]));

        (int, int) Least(GoldPair[] pairs) => (pairs.Min(pair => peaks[pair][^1]), pairs.Min(pair => peaks[pair][99]));
    }

    private static List<GoldSet> Front(GoldPair[] pairs, int count, int fill = 1) =>
        GoldSearch.ParetoFront(GoldSearch.Truncate(pairs, count, fill, Effort.Default), Effort.Default);

    private static GoldPair Pair(int degree, int first, int second)
    {
        int[] polynomials = Sequences.PrimitivePolynomials(degree);
        return new GoldPair(polynomials[first - 1], polynomials[second - 1]);
    }
}
