using Apsis.Host.Devices;
using Apsis.Host.Signals.Synthesis;
using Apsis.Host.Vectors;
using Apsis.Signals;

namespace Apsis.Host.Signals.Checks;

/// <summary>Phase, frequency, carrier and each verdict of the synchroniser, on pilots and data channels.</summary>
internal sealed class SyncSuite() : Suite<SyncSuite.SyncCase>("sync")
{
    protected override IEnumerable<VectorCase> Generate(SeededRandom random)
    {
        static SyncSearch Of(string signal, int prn = 7) => new(Signal.Find(signal)!.SecondaryOf(prn));
        SyncCase Locks(string name, SyncSearch search, int prompts, double snr) =>
            SyncCase.Draw(name, search, search.Code, prompts, snr, SyncVerdict.Locked, random);

        foreach (Signal signal in Signal.All.Where(signal => signal.SecondaryOf(7).HasPhase))
            yield return Locks(signal.Name, Of(signal.Name), 60, snr: 8);
        yield return Locks("gal-e1c, 12 prompts", Of("gal-e1c"), 12, snr: 14);
        yield return Locks("gps-l5q, weak, added non-coherently", Of("gps-l5q"), 1010, snr: -7);
        yield return Locks("gps-l5q, coherent over 70", Of("gps-l5q") with { Coherent = 70 }, 150, snr: -3);
        yield return Locks("gal-e1c, off frequency", Of("gal-e1c") with { MaxFrequency = 0.1 }, 60, snr: 6);
        yield return Locks("gps-l5i, off frequency", Of("gps-l5i") with { MaxFrequency = 0.2 }, 60, snr: 6);

        SyncSearch l5 = Of("gps-l5q"), e5 = Of("gal-e5aq");
        yield return SyncCase.Draw("noise", l5, l5.Code, 40, -100, SyncVerdict.NoSignal, random);
        yield return SyncCase.Draw(
            "no bit edge", Of("gps-l1ca"), new SecondaryCode([0], false), 50, 10, SyncVerdict.Ambiguous, random);
        yield return SyncCase.Draw(
            "another satellite's code", e5 with { FalseAlarm = 0.01 }, Of("gal-e5aq", 8).Code, 50, 20,
            SyncVerdict.Mismatch, random);
    }

    /// <param name="Frequency">In turns a prompt, like <paramref name="MaxFrequency"/>.</param>
    internal sealed record SyncCase(
        string Name, string Code, bool CarriesData, int Coherent, double MaxFrequency, double FalseAlarm, short[] I,
        short[] Q, SyncVerdict Verdict, int Phase, double Frequency, int InPhase, int Quadrature, double Significance)
        : VectorCase(Name)
    {
        private SyncSearch Search => new(
            new SecondaryCode(Chips.FromText(Code), CarriesData), Coherent, MaxFrequency, FalseAlarm);

        /// <summary>Draws series until the reference gives the verdict wanted, and not by a hair.</summary>
        /// <param name="sent">The code on the signal.</param>
        /// <param name="snr">Of one prompt, in decibels.</param>
        public static SyncCase Draw(
            string name, SyncSearch search, SecondaryCode sent, int count, double snr, SyncVerdict verdict,
            SeededRandom random)
        {
            SyncSettings settings = search.Settings(count);
            while (true)
            {
                int bin = random.Next(-settings.SideBins, settings.SideBins + 1);
                double turns = Math.ScaleB(settings.FrequencyStep, -32) * bin;
                var scenario = new Scenario(snr, turns, random.NextDouble(0, 360), random.Next(sent.Chips.Length));
                PromptSeries prompts = PromptSynthesiser.Make(sent, scenario, 1, count, random);
                SyncResult expected = SyncReference.Search(search, prompts);
                if (expected.Verdict == verdict && Math.Abs(expected.Significance + Math.Log(search.FalseAlarm)) > 1.5
                    && expected.Margin > 0.01 && Math.Abs(expected.Margin - Math.Log(100)) > 0.5)
                {
                    return new SyncCase(
                        name, Chips.ToText(search.Code.Chips), search.Code.CarriesData, search.Coherent,
                        search.MaxFrequency, search.FalseAlarm, prompts.I, prompts.Q, verdict, expected.Phase,
                        expected.Frequency, expected.InPhase, expected.Quadrature,
                        Math.Round(expected.Significance, 2));
                }
            }
        }

        public override IEnumerable<Request> Requests() => SignalRequests.Synchronise(Search, new PromptSeries(I, Q));

        // Sums are exact at zero frequency; elsewhere the carrier table is good to 0.7 degrees.
        public override string? Mismatch(IReadOnlyList<Answer> answers)
        {
            SyncResult found = SyncResult.Read(answers[^1].Read(), Search.Settings(I.Length));
            double rounding = Frequency == 0 ? 0 : 2 + 0.02 * double.Hypot(InPhase, Quadrature);
            return Differs("verdict", Verdict, found.Verdict)
                ?? Differs("phase", Phase, found.Phase)
                ?? Differs("frequency", Frequency, found.Frequency, 1e-9)
                ?? Differs("in-phase sum", InPhase, found.InPhase, rounding)
                ?? Differs("quadrature sum", Quadrature, found.Quadrature, rounding)
                ?? Differs("significance", Significance, found.Significance, 1 + 0.01 * Significance);
        }
    }
}
