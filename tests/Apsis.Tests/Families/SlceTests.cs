using System.Collections.Concurrent;
using Apsis.Design;
using Apsis.Design.Correlation;
using Apsis.Design.Families;
using Apsis.Host;
using Apsis.Host.Signals;

namespace Apsis.Tests.Families;

/// <summary>The figures of Wallner and Avila-Rodriguez, and the two places where they do not hold.</summary>
public class SlceTests
{
    [Theory]
    [InlineData(11, 2, "+---+-++-+", "-++---+--+")]
    [InlineData(13, 2, "+-+--+---+++", "---+--++-+++")]
    [InlineData(4093, 5, "++--+-+-++--+--++-+++++----+-+-+", "+-+-----+-+--+-+--++++-+++------")]
    public void CodesStartAsTheDefinitionGives(int prime, int root, string sequence, string first)
    {
        Assert.Equal(sequence, Signs(SlceFamily.BaseSequence(prime, root)));
        Assert.Equal(first, Signs(SlceFamily.Codes(prime, root)[0]));

        string Signs(byte[] chips) => string.Concat(chips.Take(first.Length).Select(chip => "+-"[chip]));
    }

    [Theory]
    [InlineData(11, 4)]
    [InlineData(13, 4)]
    [InlineData(19, 6)]
    [InlineData(101, 40)]
    [InlineData(103, 32)]
    [InlineData(1021, 256)]
    [InlineData(4093, 1200)]
    public void EveryRootGivesTheFirstCategory(int prime, int roots)
    {
        byte[][] sequences = [.. Primes.PrimitiveRoots(prime).Select(root => SlceFamily.BaseSequence(prime, root))];
        Assert.Equal(roots, sequences.Length);
        Assert.Equal([0], sequences.Select(FamilyAnalysis.Balance).Distinct());
        Assert.Equal(prime % 4 == 3 ? [-2, 2] : [-4, 0], Sidelobes(sequences));
    }

    [Theory]
    [InlineData(101, new[] { -8, -4, 0, 4 })]
    [InlineData(103, new[] { -6, -2, 2 })]
    [InlineData(4093, new[] { -8, -4, 0, 4 })]
    public void TheSecondCategoryIsTheFirstWithOneChipWrong(int prime, int[] sidelobes)
    {
        byte[] sequence = SlceFamily.BaseSequence(prime, Primes.PrimitiveRoots(prime).First());
        sequence[0] ^= 1;
        Assert.Equal(sidelobes, Sidelobes([sequence]));
    }

    [Fact]
    public void ThePeakBoundNeedsItsCeiling()
    {
        foreach (int prime in Enumerable.Range(11, 387).Where(Primes.IsPrime).Append(1021))
            Assert.InRange(EvenPeak(prime), 0, (2 * Math.Ceiling(Math.Sqrt(prime - 1))) + 4);
        Assert.Equal(14, EvenPeak(23));

        static int EvenPeak(int prime) => Peak(SlceFamily.Codes(prime, Primes.PrimitiveRoots(prime).First())).Even;
    }

    [Fact]
    public void AllPairsOfLength4092PeakAt132()
    {
        byte[][] codes = SlceFamily.Codes(4093, 5);
        Assert.Equal(2045, codes.Length);
        Assert.Equal([new(-4, 511), new(0, 1534)], codes.CountBy(FamilyAnalysis.Balance).OrderBy(each => each.Key));
        Peaks auto = PairScan.AutoPeaks(codes).Aggregate(Peaks.Max);
        Assert.Equal((132, 376), (auto.Even, auto.Odd));

        int[] pairsByPeak = new int[4093];
        bool Count(int first, int second, Lags lags) =>
            Interlocked.Increment(ref pairsByPeak[lags.FindPeaks().Even]) > 0;
        PairScan.Run(new CodeBank(codes), Count, Effort.Default);
        Assert.Equal(132, Array.FindLastIndex(pairsByPeak, pairs => pairs > 0));
        Assert.Equal(2045 * 2044 / 2, pairsByPeak.Sum());
        foreach ((int peak, double percent) in new[] { (124, 0.04), (128, 75.03), (132, 24.93) })
            Assert.Equal(percent, 100.0 * pairsByPeak[peak] / pairsByPeak.Sum(), 0.005);
    }

    [Fact]
    public void SiftingARandom300To130DoesAtLeastAsWellAsRandomDeletion()
    {
        byte[][] all = SlceFamily.Codes(4093, 5);
        byte[][] some = [.. new SeededRandom(1).Distinct(300, all.Length).Select(code => all[code])];
        int[] kept = Sifter.Sift(some, 130, CorrelationKind.Odd, Effort.Default);
        Assert.Equal(130, kept.Distinct().Count());
        Assert.InRange(Peak([.. kept.Select(code => some[code])]).Odd, 0, 290);
    }

    [Fact]
    public void PrimesAreFarCommonerThanGoldLengths()
    {
        Assert.Equal(5133, Enumerable.Range(0, 50_000).Count(Primes.IsPrime));
        Assert.Equal(48, Enumerable.Range(0, 50_000).Count(root => (long)root * root < 50_000 && Primes.IsPrime(root)));
    }

    [Theory]
    [InlineData(1023, -65, 63)]
    [InlineData(1022, -136, 136)]
    public void DroppingOneChipSpoilsGoldCodes(int length, int least, int most)
    {
        byte[][] codes = [.. CodeCatalog.Load("gps-l1ca").Codes.Take(32).Select(code => code.Chips[..length])];
        var values = new ConcurrentBag<short[]>();
        PairScan.Run(new CodeBank(codes), Keep, Effort.Default);
        Assert.Equal((least, most), (values.Min(row => row.Min()), values.Max(row => row.Max())));

        bool Keep(int first, int second, Lags lags)
        {
            values.Add(lags.Even());
            return true;
        }
    }

    private static Peaks Peak(byte[][] codes) => PairScan.AutoPeaks(codes)
        .Aggregate(PairScan.CrossPeaks(codes, Peaks.Unlimited, Effort.Default)!.Value, Peaks.Max);

    private static int[] Sidelobes(byte[][] sequences)
    {
        var correlator = new Correlator(Spectrum.TransformFor(sequences[0].Length), sequences[0].Length);
        return [.. sequences.SelectMany(each => correlator.Auto(each).Even()[1..]).Distinct().Order()];
    }
}
