using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Input;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Synthesis;
using Apsis.Host.Vectors;
using Apsis.Signals;

namespace Apsis.Tests.Signals;

public class SynchroniserTests
{
    private static readonly Scenario Noise = new(double.NegativeInfinity);

    [Fact]
    public void EveryRealSeriesLocksToItsPhaseOnQemu()
    {
        using Device device = Tool.Open("qemu");
        ExpectedRow[] rows = [.. ExpectedRow.All().Where(row => row.SecondaryPhase is not null)];
        Assert.Equal(102, rows.Length);
        foreach (var group in rows.GroupBy(row => (row.File, row.Signal)))
        {
            string path = Checkout.SharedData($"signal/{Path.ChangeExtension(group.Key.File, "prompts.csv")}");
            var series = PromptFile.Read(path, group.Key.Signal.Name, null).ToLookup(row => row.Prn, row => row.Value);
            foreach (ExpectedRow row in group)
            {
                SyncResult found = new SyncSearch(row.Signal.SecondaryOf(row.Prn)).Run(
                    device, PromptSeries.Fit([.. series[row.Prn]]));
                Assert.True(found.Locked && found.Phase == row.SecondaryPhase, $"{row}: {found}");
            }
        }
    }

    [Theory]
    [InlineData("sim", "gal-e1c", 10, 50_000)]
    [InlineData("sim", "gps-l5q", 20, 50_000)]
    [InlineData("qemu", "gal-e1c", 10, 1001)]
    public void NoiseLocksInUnderOneOfAThousandTrials(string target, string signal, int count, int trials)
    {
        var random = new SeededRandom(5, target);
        SyncSearch search = Search(signal);
        Request[] Trial(int _) =>
            [.. SignalRequests.Synchronise(search, PromptSynthesiser.Make(search.Code, Noise, 1, count, random))];
        using Device device = Tool.Open(target);
        device.Execute(Trial(0)[0]);

        int locks = device.Play(Enumerable.Range(0, trials).Select(trial => Trial(trial)[1]))
            .Count(answer => SyncResult.Read(answer.Read(), search.Settings(count)).Locked);

        Assert.True(1000 * locks < trials, $"{locks} locks");
    }

    // The bound must hold, and must not be so loose that sensitivity is wasted.
    [Theory]
    [InlineData("gps-l5q", 20, 0, false)]
    [InlineData("gps-l5q", 130, 0, false)]
    [InlineData("gal-e1c", 9, 0, false)]
    [InlineData("gal-e1c", 25, 0.1, false)]
    [InlineData("gps-l5i", 45, 0, false)]
    [InlineData("gps-l5q", 20, 0, true)]
    public void NoisePassesTheThresholdAtTheRateAskedFor(string signal, int count, double frequency, bool real)
    {
        const int Trials = 20_000, OneIn = 100;
        var random = new SeededRandom(6, signal);
        SyncSearch search = Search(signal) with { MaxFrequency = frequency };
        var synchroniser = new SecondaryCodeSynchroniser(search.Code.Chips, search.Settings(count));

        int passed = Enumerable.Range(0, Trials).Select(
            _ => PromptSynthesiser.Make(search.Code, Noise, 1, count, random))
            .Count(series => synchroniser.Search(
                series.I, real ? new short[count] : series.Q, count, SecondaryCodeSynchroniser.Threshold(OneIn))
                != SyncVerdict.NoSignal);

        Assert.InRange(passed, real ? 0 : Trials / OneIn / 3, Trials / OneIn * 1.2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(32767)]
    public void TheLongestSeriesLocksAtAnyScaleAndInEachQuadrant(int scale)
    {
        byte[] chips = Search("gal-e1c").Code.Chips;
        const int Count = SecondaryCodeSynchroniser.MaxPrompts;
        foreach ((int coherent, bool data) in new[] { (0, false), (Count, false), (2500, false), (0, true) })
        {
            var settings = new SyncSettings
            {
                Capacity = Count,
                CoherentPrompts = coherent,
                CarriesData = data,
                SideBins = 1,
                FrequencyStep = 1 << 26,
            };
            var synchroniser = new SecondaryCodeSynchroniser(chips, settings);
            foreach ((int i, int q) in new[] { (1, 1), (-1, 1), (-1, -1), (1, -1) })
            {
                short[] Series(int sign) =>
                    [.. Enumerable.Range(17, Count).Select(n => (short)(sign * scale * (1 - 2 * chips[n % 25])))];

                SyncVerdict verdict = synchroniser.Search(
                    Series(i), Series(q), Count, SecondaryCodeSynchroniser.Threshold(10_000));

                Assert.Equal((SyncVerdict.Locked, 17, 0, i),
                    (verdict, synchroniser.Phase, synchroniser.FrequencyBin, synchroniser.Polarity));
            }
        }
    }

    [Fact]
    public void SilenceAndASinglePromptAreNoSignal()
    {
        var synchroniser = new SecondaryCodeSynchroniser([0, 0, 1], new SyncSettings());

        Assert.Equal(SyncVerdict.NoSignal, synchroniser.Search(new short[50], new short[50], 50, 0));
        Assert.Equal(SyncVerdict.NoSignal, synchroniser.Search([900], [-5], 1, 0));
    }

    [Fact]
    public void AStrongSignalWithAnotherCodeOrATurningCarrierGivesNoWrongPhase()
    {
        var random = new SeededRandom(7);
        using Device device = Tool.Open("sim");
        for (int trial = 0; trial < 300; trial++)
        {
            SecondaryCode other = Signal.Find("gps-l1cp")!.SecondaryOf(2);
            var foreign = new Scenario(20, 0, random.NextDouble(0, 360), random.Next(1800));
            Assert.False(Search("gps-l1cp").Run(device, PromptSynthesiser.Make(other, foreign, 1, 100, random)).Locked);

            var turning = new Scenario(15, random.NextDouble(0, 0.2), 0, random.Next(20));
            SyncResult found = Search("gps-l5q").Run(
                device, PromptSynthesiser.Make(Search("gps-l5q").Code, turning, 1, 200, random));
            Assert.True(!found.Locked || found.Phase == turning.SecondaryPhase, $"{turning}: {found}");
        }
    }

    [Fact]
    public void TheFirmwareAgreesWithTheReferenceOnManySeeds()
    {
        using Device device = Tool.Open("sim");
        foreach (VectorCase each in Enumerable.Range(100, 8).SelectMany(
            seed => Suite.Named(["sync", "confirm"]).SelectMany(suite => suite.Cases(seed))))
            Assert.Null(each.Mismatch([.. device.Play(each.Requests())]));
    }

    [Fact]
    public void TheLargestSearchFitsTheBoardAndALongerOneIsRefused()
    {
        SyncSearch search = Search("gps-l1cp");
        PromptSeries series = PromptSynthesiser.Make(
            search.Code, new Scenario(-5, SecondaryPhase: 1799), 1, 4096, new SeededRandom(8));
        using Device device = Tool.Open("qemu");

        Assert.Equal((true, 1799), search.Run(device, series) is var found ? (found.Locked, found.Phase) : default);
        Assert.InRange(device.Measure().HeapBytes, 1, 80_000);
        Assert.Throws<InputException>(() => (search with { MaxFrequency = 0.5 }).Run(device, series));
    }

    private static SyncSearch Search(string signal) => new(Signal.Find(signal)!.SecondaryOf(1));
}
