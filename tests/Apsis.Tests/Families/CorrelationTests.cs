using Apsis.Design;
using Apsis.Design.Correlation;
using Apsis.Design.Families;
using Apsis.Design.Optimisation;
using Apsis.Host;

namespace Apsis.Tests.Families;

public class CorrelationTests
{
    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 7)]
    [InlineData(5, 32)]
    [InlineData(6, 33)]
    [InlineData(11, 100)]
    public void HistogramsAndPeaksEqualTheDirectSums(int count, int length)
    {
        byte[][] codes = Checkpoint.RandomCodes(count, length, balanced: false, seed: length);
        var analysis = FamilyAnalysis.Of(codes, Effort.Default);
        Assert.Equal(codes.Select(code => code.Sum(Direct.Sign)), analysis.Balances);
        foreach (CorrelationKind kind in Enum.GetValues<CorrelationKind>())
        {
            int[] auto = [.. codes.SelectMany(code => Direct.Values(code, code, kind)).Select(Math.Abs).Order()];
            int[] cross = [.. Direct.Pairs(codes).SelectMany(pair => Direct.Values(pair.A, pair.B, kind))
                .Select(Math.Abs).Order()];
            Assert.Equal(auto, Expand(analysis.Auto[kind]));
            Assert.Equal(cross, Expand(analysis.Cross[kind]));
            Assert.Equal(auto[(int)Math.Ceiling(0.9 * auto.Length) - 1], analysis.Auto[kind].Percentile(0.9));
            Assert.Equal(auto[^1], PairScan.AutoPeaks(codes).Max(peaks => peaks[kind]));
            Assert.Equal(
                cross.LastOrDefault(), PairScan.CrossPeaks(codes, Peaks.Unlimited, Effort.Default)!.Value[kind]);
        }

        static IEnumerable<int> Expand(MagnitudeHistogram histogram) =>
            histogram.Counts.SelectMany((times, magnitude) => Enumerable.Repeat(magnitude, (int)times));
    }

    [Fact]
    public void SinglePrecisionIsExactForTheWorstCodeOfTheGreatestLength()
    {
        const int Length = Correlator.MaxLength;
        var bank = new CodeBank([new byte[Length], new byte[Length]]);
        var correlator = new Correlator(bank.Transform, Length);
        correlator.Cross(correlator.Probe(bank.Codes[0]), bank.Spectra[0]);
        Assert.Equal([Length], correlator[1].Even().Distinct());
    }

    [Theory]
    [InlineData(40, CorrelationKind.Even)]
    [InlineData(40, CorrelationKind.Odd)]
    [InlineData(101, CorrelationKind.Even)]
    [InlineData(101, CorrelationKind.Odd)]
    internal void RunningAutocorrelationFollowsEveryChange(int length, CorrelationKind kind)
    {
        var random = new SeededRandom(length);
        var running = new RunningAutocorrelation(length, kind == CorrelationKind.Odd);
        byte[] chips = new byte[length];
        for (int step = 0; step < 300; step++)
        {
            int index = random.Next(length);
            running.Set(index, chips[index] = (byte)random.Next(2));
            int peak = Direct.Values(chips, chips, kind).Max(Math.Abs);
            Assert.True(running.IsWithin(peak) && !running.IsWithin(peak - 1));
        }
    }

    [Theory]
    [InlineData(17, 17)]
    [InlineData(70, 30)]
    public void WindowSidelobeEqualsTheDirectSum(int length, int window)
    {
        byte[] code = Checkpoint.RandomCodes(1, length, balanced: false, seed: 3)[0];
        IEnumerable<int> sums =
            from start in Enumerable.Range(0, length)
            from lag in Enumerable.Range(1, length - 1)
            select Direct.Aperiodic(
                Sequences.Cut(code, start, window), Sequences.Cut(code, (start + lag) % length, window), 0);
        Assert.Equal(sums.Max(Math.Abs), WindowSidelobes.Peak(code, window));
    }
}
