using System.Numerics;
using Apsis.Signals;
using MathNet.Numerics;

namespace Apsis.Host.Signals.Checks;

/// <summary>Correlation and synchronisation straight from their definitions, in double precision.</summary>
internal static class SyncReference
{
    /// <summary>For each phase k, the sum of prompt n times chip n + k.</summary>
    public static int[] Correlate(byte[] chips, short[] prompts) => [.. Enumerable.Range(0, chips.Length)
        .Select(phase => prompts.Select((prompt, n) => prompt * (1 - 2 * chips[(n + phase) % chips.Length])).Sum())];

    /// <summary>Tries every phase and frequency. The chance of noise is the beta distribution's own tail.</summary>
    public static SyncResult Search(SyncSearch search, PromptSeries series)
    {
        Complex[] prompts = series.ToComplex();
        SyncSettings settings = search.Settings(prompts.Length);
        int length = search.Code.Chips.Length, bins = 2 * settings.SideBins + 1;
        Hypothesis[] ranked = [.. Enumerable.Range(-settings.SideBins, bins)
            .Select(bin => Math.ScaleB((double)bin * settings.FrequencyStep, -32))
            .SelectMany(frequency => TryPhases(search, prompts, frequency))
            .OrderByDescending(hypothesis => hypothesis.Energy)];

        Hypothesis best = ranked[0];
        double next = ranked.FirstOrDefault(other => other.Phase != best.Phase)?.Energy ?? 0;
        double energy = prompts.Sum(prompt => prompt.MagnitudeSquared()), share = best.Energy / energy;
        int blocks = ranked.Max(hypothesis => hypothesis.Blocks), freedom = prompts.Length - blocks;
        double chance = freedom == 0 ? 1 : SpecialFunctions.BetaRegularized(freedom, blocks, 1 - share);
        double significance = Math.Max(0, -Math.Log(chance * length * bins));
        double margin = freedom * Math.Log((energy - next) / (energy - best.Energy));

        double kurtosis = prompts.Average(prompt => Math.Pow(prompt.MagnitudeSquared() * prompts.Length / energy, 2));
        bool unexplained = 2 - kurtosis - 4 * share * share > 8 * (kurtosis - 1) / Math.Sqrt(prompts.Length);
        SyncVerdict verdict = significance < -Math.Log(search.FalseAlarm) ? SyncVerdict.NoSignal
            : unexplained ? SyncVerdict.Mismatch
            : margin < Math.Log(100) ? SyncVerdict.Ambiguous
            : SyncVerdict.Locked;
        return new SyncResult(
            verdict, prompts.Length, best.Phase, best.Frequency, (int)Math.Round(best.FirstSum.Real),
            (int)Math.Round(best.FirstSum.Imaginary), significance, margin);
    }

    private static IEnumerable<Hypothesis> TryPhases(SyncSearch search, Complex[] prompts, double frequency)
    {
        byte[] chips = search.Code.Chips;
        int block = search.Block(prompts.Length);
        Complex[] turned =
            [.. prompts.Select((prompt, n) => prompt * Complex.FromPolarCoordinates(1, -Math.Tau * frequency * n))];
        for (int phase = 0; phase < chips.Length; phase++)
        {
            (Complex Sum, int Count)[] sums = [.. Enumerable.Range(0, prompts.Length)
                .GroupBy(n => search.Code.CarriesData ? (n + phase) / chips.Length : n / block)
                .Select(members => (
                    members.Aggregate(
                        Complex.Zero, (sum, n) => sum + turned[n] * (1 - 2 * chips[(n + phase) % chips.Length])),
                    members.Count()))];
            yield return new Hypothesis(
                phase, frequency, sums.Sum(each => each.Sum.MagnitudeSquared() / each.Count), sums.Length, sums[0].Sum);
        }
    }

    private sealed record Hypothesis(int Phase, double Frequency, double Energy, int Blocks, Complex FirstSum);
}
