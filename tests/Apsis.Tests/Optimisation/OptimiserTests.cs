using Apsis.Design;
using Apsis.Design.Correlation;
using Apsis.Design.Optimisation;
using Apsis.Tests.Families;

namespace Apsis.Tests.Optimisation;

public class OptimiserTests
{
    [Theory]
    [InlineData(1, 16, 4)]
    [InlineData(3, 21, 6)]
    [InlineData(4, 34, 3)]
    public void TheScreenPricesEveryFlipAsTheDefinitionDoes(int count, int length, int power)
    {
        byte[][] codes = Checkpoint.RandomCodes(count, length, balanced: false, seed: 5);
        var bank = new CodeBank(codes);
        var cost = new CostFunction(power, length);
        var screen = new FlipScreen(bank, new CorrelationTable(bank, cost, Effort.Default), cost);
        double before = Direct.Objective(codes, power);
        for (int code = 0; code < count; code++)
        {
            foreach ((int chip, float price) in screen.Price(code).Index())
                Assert.Equal(Flipped(codes, code, chip, power) - before, cost.Objective(price), 1e-5 * before);
        }
    }

    [Theory]
    [InlineData(1, 4, 2)]
    [InlineData(5, 31, 6)]
    [InlineData(9, 20, 1)]
    [InlineData(3, 50, 16)]
    public void DescentNeverRisesAndEndsWhereNoFlipHelps(int count, int length, int power)
    {
        var optimiser = new CodeOptimiser(Start(count, length, power), Effort.Default);
        while (!optimiser.HasConverged)
        {
            double before = optimiser.Objective;
            optimiser.Round(0, CancellationToken.None);
            Assert.True(optimiser.Objective <= before);
        }

        IReadOnlyList<byte[]> codes = optimiser.Save().Codes;
        double objective = Direct.Objective(codes, power);
        Assert.Equal(objective, optimiser.Objective, 1e-6 * objective);
        for (int chip = 0; chip < count * length; chip++)
            Assert.True(Flipped(codes, chip / length, chip % length, power) >= objective * (1 - 1e-5));
    }

    [Fact]
    public void TheObjectiveFollowsThePublishedDescentToItsKnownValues()
    {
        Checkpoint start = Start(63, 1023, 6);
        var descent = new SampledDescent([.. start.Codes]);
        var random = new Host.SeededRandom(1);
        int done = 0;
        foreach ((int steps, double objective) in new[] { (10_000, 23.5e-3), (100_000, 18.9e-3), (500_000, 17.5e-3) })
        {
            for (; done < steps; done++)
                descent.Step(random);
            Assert.Equal(objective, new CodeOptimiser(start, Effort.Default).Objective, 0.015 * objective);
        }
    }

    [Fact]
    public void ThePapersSmallestCaseConvergesToItsValue()
    {
        var optimiser = new CodeOptimiser(Start(63, 1023, 6), Effort.Default);
        Assert.Equal(28.84e-3, optimiser.Objective, 0.3e-3);
        Converge(optimiser);
        Assert.InRange(optimiser.Objective, 16.5e-3, 16.9e-3);
        Assert.InRange(optimiser.Histogram().Peak / 1023.0, 0.1, 0.115);
        Assert.Equal(0.0310, optimiser.Histogram().Rms / 1023, 0.00005);

        // After thousands of updates the table is what a fresh correlation gives.
        Assert.InRange(optimiser.Flips, 10_000, int.MaxValue);
        Assert.Equal(new CodeOptimiser(optimiser.Save(), Effort.Default).Objective, optimiser.Objective);
    }

    [Theory]
    [InlineData(63, 1023, 28.84, 16.7, 42.2)]
    [InlineData(100, 4092, 4.52, 2.9, 36.6)]
    [InlineData(210, 10230, 3.17, 2.3, 26.0)]
    public void RandomFamiliesStartWhereThePapersPercentagesImply(
        int count, int length, double start, double end, double gain)
    {
        // Up to 20 codes stand for the family: every value has the same sixth moment.
        static double Values(double codes, int length) => (length * ((codes * codes) + codes) / 2) - codes;
        double sample = new CodeOptimiser(Start(20, length, 6), Effort.Default).Objective;
        Assert.Equal(start, 1e3 * sample * Values(count, length) / Values(20, length), 0.04 * start);
        Assert.Equal(end, start * (1 - (gain / 100)), 0.05);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void NeitherThreadsNorACheckpointChangeTheResult(double heat)
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("state");
        CheckpointFile.Write(path, Run(Start(11, 127, 6), rounds: 3, threads: 1));
        Checkpoint resumed = Run(CheckpointFile.Read(path), rounds: 4, threads: 2);
        Checkpoint whole = Run(Start(11, 127, 6), rounds: 7, threads: 3);
        Assert.Equal(whole.Codes, resumed.Codes);
        Assert.Equal(whole.Flips, resumed.Flips);

        Checkpoint Run(Checkpoint start, int rounds, int threads)
        {
            var optimiser = new CodeOptimiser(start, new Effort(threads));
            for (int round = 0; round < rounds; round++)
                optimiser.Round(heat, CancellationToken.None);
            return optimiser.Save();
        }
    }

    [Fact]
    public void ALargeFamilySharesEachFlipBetweenThreadsAndStaysExact()
    {
        var optimiser = new CodeOptimiser(Start(64, 4096, 6), new Effort(2));
        double before = optimiser.Objective;
        optimiser.Round(0, CancellationToken.None);
        Assert.True(optimiser.Objective < before);
        Assert.Equal(new CodeOptimiser(optimiser.Save(), Effort.Default).Objective, optimiser.Objective);
    }

    [Fact]
    public void AnnealingGetsBelowTheFirstMinimum()
    {
        CodeOptimiser plain = new(Start(8, 127, 6), new Effort(1)), annealed = new(Start(8, 127, 6), new Effort(1));
        for (int round = 0; round < 1000; round++)
            annealed.Round(CodeOptimiser.Heat(round / 1000.0), CancellationToken.None);
        Assert.True(Converge(annealed) < 0.95 * Converge(plain));
    }

    [Fact]
    public void BalanceStaysWithinItsLimit()
    {
        var start = new Checkpoint(Checkpoint.RandomCodes(6, 200, balanced: true, seed: 1), 6, 1, MaxImbalance: 2);
        var optimiser = new CodeOptimiser(start, Effort.Default);
        Assert.True(Converge(optimiser) < 0.6 * Direct.Objective(start.Codes, 6));
        Assert.All(optimiser.Save().Codes, code => Assert.InRange(FamilyAnalysis.Balance(code), -2, 2));
    }

    [Fact]
    public void IdenticalCodesAreAValidStart()
    {
        var optimiser = new CodeOptimiser(new Checkpoint([new byte[64], new byte[64]], 6, 1, null), Effort.Default);
        Assert.Equal(64 + 63 + 63, optimiser.Objective, 1e-3);
        Assert.InRange(Converge(optimiser), 0, 0.02);
    }

    private static Checkpoint Start(int count, int length, int power) =>
        new(Checkpoint.RandomCodes(count, length, balanced: false, seed: 1), power, 1, null);

    private static double Converge(CodeOptimiser optimiser)
    {
        while (!optimiser.HasConverged)
            optimiser.Round(0, CancellationToken.None);
        return optimiser.Objective;
    }

    private static double Flipped(IReadOnlyList<byte[]> codes, int code, int chip, int power)
    {
        codes[code][chip] ^= 1;
        double objective = Direct.Objective(codes, power);
        codes[code][chip] ^= 1;
        return objective;
    }
}
