using Apsis.Host.Polar.Codes;
using MathNet.Numerics.Distributions;

namespace Apsis.Design.Polar;

/// <summary>What inactivation decoding will cost on an erasure channel (Coşkun, Neu and Pfister, 2020).</summary>
/// <param name="MeanInactivations">Exact. It also bounds the frame error rate of plain successive cancellation.</param>
/// <param name="PeakUnknowns">
/// The highest approximate mean of the unknowns alive, with random dynamic frozen bits.
/// </param>
/// <param name="UnknownsFor999">Unknowns that suffice for 999 frames in 1,000 by the same model's Markov chain.</param>
/// <param name="MaxUnknowns">Unknowns that suffice for every frame that can be decoded at all.</param>
/// <param name="Singleton">The frame error rate that no code of this size can beat.</param>
/// <param name="Berlekamp">A bound on the mean frame error rate of random codes of this size.</param>
internal sealed record ErasureAnalysis(
    double MeanInactivations,
    double PeakUnknowns,
    int UnknownsFor999,
    int MaxUnknowns,
    double Singleton,
    double Berlekamp)
{
    public static ErasureAnalysis Of(CodeDesign design, double erasure)
    {
        double[] rates = BitChannels.ErasureRates(design.Length, erasure);
        int[] positions = design.Positions;
        double mean = 0;
        double peak = 0;
        for (int i = 0; i < rates.Length; i++)
        {
            mean += design.Information[i] ? rates[i] : -(1 - rates[i]) * (1 - Math.Pow(2, -mean));
            peak = Math.Max(peak, mean);
        }

        // Unknowns arise only before the last frozen bit, and only frozen bits after the first unknown remove one.
        int lastFrozen = design.Frozen.LastOrDefault(-1);
        int most = design.CrcBits + Math.Min(
            design.Frozen.Count(index => index > positions[0]), positions.Count(index => index < lastFrozen));
        int usual = Enumerable.Range(0, positions.Length + 1).First(limit => Overflow(design, rates, limit) <= 1e-3);

        int redundancy = design.Length - design.DataBits;
        double Erasures(int count) => Binomial.PMF(erasure, design.Length, count);
        double singleton = Enumerable.Range(redundancy + 1, design.DataBits).Sum(Erasures);
        double dependent =
            Enumerable.Range(1, redundancy).Sum(count => Erasures(count) * Math.Pow(2, count - redundancy));
        return new ErasureAnalysis(positions.Sum(i => rates[i]), peak, usual, most, singleton, singleton + dependent);
    }

    // The chance that the chain ever rises above the limit.
    private static double Overflow(CodeDesign design, double[] rates, int limit)
    {
        double[] chance = new double[limit + 2];
        chance[0] = 1;
        for (int i = 0; i < rates.Length; i++)
        {
            bool rises = design.Information[i];
            for (int step = rises ? 0 : 1; step <= limit; step++)
            {
                int alive = rises ? limit - step : step;
                double moved = chance[alive] * (rises ? rates[i] : (1 - rates[i]) * (1 - Math.ScaleB(1, -alive)));
                chance[alive] -= moved;
                chance[alive + (rises ? 1 : -1)] += moved;
            }
        }

        return chance[limit + 1];
    }
}
