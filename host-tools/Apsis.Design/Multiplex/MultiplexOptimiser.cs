using System.Numerics;
using Apsis.Host;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Point = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Apsis.Design.Multiplex;

/// <summary>Chooses the intermodulation products that level the envelope of a sum of binary signals.</summary>
/// <remarks>Yan et al., "A Quasi-constant Envelope Multiplexing Technique for GNSS Signals", 2015.</remarks>
internal static class MultiplexOptimiser
{
    private const int Rounds = 24;
    private const double MaxWeight = 1e4;
    private const double Exact = 1e-7;      // Of the envelope; a table's last bit is 3e-5.
    private const double Acceptable = 1e-5;

    /// <param name="plan">What to carry.</param>
    /// <param name="efficiency">To reach with the least ripple; null for the best constant envelope.</param>
    /// <param name="starts">The number of random starts for each slot; the problem has local minima.</param>
    /// <param name="seed">Fixes those starts.</param>
    /// <param name="effort">Threads, progress and cancellation.</param>
    /// <returns>Null if no start met the constraint, as when too many products are forbidden.</returns>
    public static MultiplexSolution? Solve(MultiplexPlan plan, double? efficiency, int starts, long seed, Effort effort)
    {
        Complex[][]? slots = SolveSlots(plan, efficiency, starts, seed, effort);
        if (slots is null || efficiency is not null)
            return slots is null ? null : new MultiplexSolution(plan, slots);

        // The envelope must not change from slot to slot either, so the least efficient one sets it for all.
        double[] efficiencies = [.. slots.Select(slot => new MultiplexSolution(plan, [slot]).Efficiency)];
        if (efficiencies.Max() - efficiencies.Min() > Acceptable)
            slots = SolveSlots(plan, efficiencies.Min(), starts, seed, effort);
        MultiplexSolution? solution = slots is null ? null : new MultiplexSolution(plan, slots);
        return solution is { IsConstant: true } ? solution : null;
    }

    private static Complex[][]? SolveSlots(MultiplexPlan plan, double? efficiency, int starts, long seed, Effort effort)
    {
        var found = new Complex[]?[plan.Slots * starts];
        int done = 0;
        Parallel.For(0, found.Length, effort.ParallelOptions, i =>
        {
            var random = new SeededRandom(seed, i);
            found[i] = Descend(new EnvelopeProblem(plan, i / starts, efficiency), random, effort.Token);
            effort.Report((double)Interlocked.Increment(ref done) / found.Length);
        });

        Complex[][] best =
            [.. found.Chunk(starts).Select(slot => slot.OfType<Complex[]>().MinBy(Badness)).OfType<Complex[]>()];
        return best.Length == plan.Slots ? best : null;

        double Badness(Complex[] coefficients)
        {
            var solution = new MultiplexSolution(plan, [coefficients]);
            return efficiency is null ? -solution.Efficiency : solution.Ripple;
        }
    }

    private static Complex[]? Descend(EnvelopeProblem problem, SeededRandom random, CancellationToken token)
    {
        double[] point = problem.Start(random);
        double breach = double.MaxValue;
        for (int round = 0; round < Rounds && breach > Exact; round++)
        {
            token.ThrowIfCancellationRequested();
            problem.Weight = Math.Min(MaxWeight, 4 * Math.Pow(2, round));
            point = Minimise(problem, point);
            breach = problem.Tighten(point);
        }

        return breach <= Acceptable ? problem.Coefficients(point) : null;
    }

    private static double[] Minimise(EnvelopeProblem problem, double[] start)
    {
        (double Value, double[] Point) best = (problem.Evaluate(start).Value, start);
        if (start.Length == 0)
            return start;

        try
        {
            new LimitedMemoryBfgsMinimizer(1e-9, 1e-12, 1e-15, memory: 8, maximumIterations: 300)
                .FindMinimum(ObjectiveFunction.Gradient(Evaluate), CreateVector.DenseOfArray(start));
        }
        catch (OptimizationException)
        {
            // The library throws when it runs out of steps or of precision. The next round goes on from the best point.
        }

        return best.Point;

        (double, Point) Evaluate(Point at)
        {
            double[] point = at.ToArray();
            (double value, double[] gradient) = problem.Evaluate(point);
            if (value < best.Value)
                best = (value, point);
            return (value, CreateVector.Dense(gradient));
        }
    }
}
