using Apsis.Host;
using MathNet.Numerics.Statistics;

namespace Apsis.Design.LinkLayer;

/// <summary>The page slots until a message is whole, over many receivers that start at random.</summary>
/// <param name="Mean">In slots.</param>
/// <param name="Error">The standard error of the mean.</param>
/// <param name="Percentile95">The number of slots within which 19 receivers in 20 are done.</param>
internal sealed record RetrievalSimulation(double Mean, double Error, int Percentile95)
{
    private const int Batch = 50;

    /// <remarks>Each batch of trials has its own random stream, so threads do not change the result.</remarks>
    public static RetrievalSimulation Run(
        Func<Scheme> create, LossChannel channel, int trials, long seed, Effort effort)
    {
        double[] slots = new double[trials];
        int done = 0;
        Parallel.For(0, (trials + Batch - 1) / Batch, effort.ParallelOptions, batch =>
        {
            Scheme scheme = create();
            var random = new SeededRandom(seed, batch);
            for (int trial = batch * Batch; trial < Math.Min(trials, (batch + 1) * Batch); trial++)
            {
                slots[trial] = Retrieve(scheme, channel, random);
                effort.Report((double)Interlocked.Increment(ref done) / trials);
            }
        });

        (double mean, double deviation) = slots.MeanStandardDeviation();
        int percentile = (int)slots.QuantileCustom(0.95, QuantileDefinition.EmpiricalInvCDF);
        return new RetrievalSimulation(mean, deviation / Math.Sqrt(trials), percentile);
    }

    private static int Retrieve(Scheme scheme, LossChannel channel, SeededRandom random)
    {
        scheme.Reset();
        return 1 + channel.Arrivals(scheme.Cycle, random).First(arrival => scheme.Receive(arrival.Page, random)).Slot;
    }
}
