using Apsis.Design;
using Apsis.Design.Correlation;
using Apsis.Design.Families;
using Apsis.Host.Signals;

namespace Apsis.Tests.Families;

/// <summary>The correlation figures of Rushanan, 2007, on the deployed L1C codes, and the padding search.</summary>
public class WeilTests
{
    private static readonly WeilSearch L1C = new(10223, WeilSearch.DefaultPad(7));

    [Fact]
    public void The420SpreadingCodes()
    {
        byte[][] pilots = Codes("gps-l1cp"), data = Codes("gps-l1cd"), all = [.. pilots, .. data];
        Assert.Equal([0], all.Select(FamilyAnalysis.Balance).Distinct());
        Assert.Equal([2], pilots.Zip(data, (a, b) => Math.Abs(Direct.Even(a, b, 0))).Distinct());
        Peaks auto = PairScan.AutoPeaks(all).Aggregate(Peaks.Max);
        Assert.Equal((420, 286, 406), (all.Length, auto.Even, auto.Odd));
        Assert.Equal(446, Cross(all).Even);
        Assert.Equal(500, Cross(pilots[..63]).Odd);
    }

    [Fact]
    public void WithTmbocPilotsPeakAt420AndAt512AgainstData()
    {
        // BOC(1,1) and BOC(6,1) are orthogonal over a chip, as are the pairs (+,+) and (+,-) that stand for them here.
        byte[][] pilots = [.. Codes("gps-l1cp").Select(code => code
            .SelectMany((chip, n) => new[] { chip, (byte)(n % 33 is 0 or 4 or 6 or 29 ? chip ^ 1 : chip) }).ToArray())];
        byte[][] data = [.. Codes("gps-l1cd").Select(code => code.SelectMany(chip => new[] { chip, chip }).ToArray())];

        // By how many of a pair are data codes, then by its first code, so that threads share no entry.
        int[][] peaks = [.. Enumerable.Range(0, 3).Select(_ => new int[pilots.Length + data.Length])];
        PairScan.Run(new CodeBank([.. pilots, .. data]), Visit, Effort.Default);
        Assert.Equal([420, 512, 446], peaks.Select(kind => kind.Max() / 2));

        bool Visit(int first, int second, Lags lags)
        {
            short[] even = lags.Even();
            int[] kind = peaks[(first / pilots.Length) + (second / pilots.Length)];
            for (int lag = 0; lag < even.Length; lag += 2)
                kind[first] = Math.Max(kind[first], Math.Max(even[lag], -even[lag]));
            return true;
        }
    }

    [Theory]
    [InlineData(1, 447)]
    [InlineData(5111, 283)]
    public void UnpaddedCodesPeakAt201(int index, int odd)
    {
        Peaks peaks = PairScan.AutoPeaks([new WeilSearch(10223, []).Code(index, 1).Chips])[0];
        Assert.Equal((201, odd), (peaks.Even, peaks.Odd));
    }

    [Theory]
    [InlineData(63, 104)]
    [InlineData(210, 132)]
    public void TheOverlayCodes(int count, int auto)
    {
        byte[][] codes = Codes("gps-l1co")[..count];
        Assert.Equal((auto, 188), (PairScan.AutoPeaks(codes).Max(peaks => peaks.Even), Cross(codes).Even));
        Assert.Equal(44, codes.Max(code => WindowSidelobes.Peak(code, 100)));
        Assert.Equal(58, codes.Max(code => WindowSidelobes.Peak(code, 200)));
    }

    [Fact]
    public void TheSearchRediscoversTheFirstDeployedCodes()
    {
        byte[][] pilots = Codes("gps-l1cp"), data = Codes("gps-l1cd");
        List<WeilCode> found = L1C.Find(4, WeilSearch.DefaultLimits(10230), Effort.Default);
        Assert.Equal([pilots[0], data[1], pilots[1], pilots[2]], found.Select(code => code.Chips));
    }

    [Fact]
    public void ThePaddingSearchAgreesWithCorrelatingEachCandidate()
    {
        var search = new WeilSearch(199, WeilSearch.DefaultPad(5));
        Peaks[] peaks = PairScan.AutoPeaks([.. Enumerable.Range(1, 199).Select(at => search.Code(90, at).Chips)]);
        List<int> good = search.GoodInsertions(90, new SearchLimits(36, 42, 0, 0));
        Assert.InRange(good.Count, 1, 198);
        Assert.Equal(Enumerable.Range(1, 199).Where(at => peaks[at - 1] is { Even: <= 36, Odd: <= 42 }), good);
    }

    private static byte[][] Codes(string name) => [.. CodeCatalog.Load(name).Codes.Select(code => code.Chips)];

    private static Peaks Cross(byte[][] codes) => PairScan.CrossPeaks(codes, Peaks.Unlimited, Effort.Default)!.Value;
}
