using System.Numerics;

namespace Apsis.Host.Signals.Synthesis;

/// <summary>Makes the prompts that a correlator aligned with the primary code would give, in white noise.</summary>
internal static class PromptSynthesiser
{
    /// <param name="period">Of the primary code, in seconds.</param>
    public static PromptSeries Make(
        SecondaryCode code, Scenario scenario, double period, int count, SeededRandom random)
    {
        double turns = scenario.Doppler * period;
        double amplitude = Math.Sqrt(2 * Math.Pow(10, scenario.Cn0 / 10) * period) * MathNet.Numerics.Trig.Sinc(turns);
        var prompts = new Complex[count];
        int symbol = 0;
        for (int n = 0; n < count; n++)
        {
            int chip = (n + scenario.SecondaryPhase) % code.Chips.Length;
            if (code.CarriesData && (chip == 0 || n == 0))
                symbol = random.Next(2);
            prompts[n] = new Complex(random.NextGaussian(), random.NextGaussian()) + Complex.FromPolarCoordinates(
                amplitude * (1 - 2 * (code.Chips[chip] ^ symbol)),
                Math.Tau * (scenario.CarrierPhase / 360 + turns * n));
        }
        return PromptSeries.Quantise(prompts, PromptSeries.NoiseCounts);
    }
}
