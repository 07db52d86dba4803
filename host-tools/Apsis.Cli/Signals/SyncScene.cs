using Apsis.Cli.Demo;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Synthesis;

namespace Apsis.Cli.Signals;

internal sealed class SyncScene() : DemoScene(3, "Lock a secondary code")
{
    public override bool Play(DemoStage stage)
    {
        stage.Report.Say("Noisy correlator outputs go in, at an unknown code phase and carrier phase.");
        bool right = true;
        foreach ((string name, int prompts, double? cn0) in new (string, int, double?)[]
        {
            ("gps-l5q", 20, 40), ("gal-e1c", 25, 33), ("gps-l1cp", 50, 30), ("gps-l5q", 20, null),
        })
        {
            Signal signal = Signal.Find(name)!;
            SecondaryCode code = signal.SecondaryOf(11);
            var sent = new Scenario(
                cn0 ?? double.NegativeInfinity, 0, stage.Random.NextDouble(0, 360),
                stage.Random.Next(code.Chips.Length));
            PromptSeries series = PromptSynthesiser.Make(code, sent, signal.Period, prompts, stage.Random);
            SyncResult found = new SyncSearch(code).Run(stage.Device, series);
            right &= cn0 is null ? !found.Locked : found.Locked && found.Phase == sent.SecondaryPhase;
            stage.Report.Add(new Row
            {
                { "signal", cn0 is null ? "noise alone" : name },
                { "chips", code.Chips.Length },
                { "prompts", prompts },
                { "cn0", cn0 },
                { "phase_sent", cn0 is null ? null : sent.SecondaryPhase },
                { "locked", found.Locked },
                { "phase", found.Locked ? found.Phase : null },
                { "polarity", found.Locked ? found.Polarity : null },
                { "instructions", stage.Instructions(), "N0" },
            });
        }
        return right;
    }
}
