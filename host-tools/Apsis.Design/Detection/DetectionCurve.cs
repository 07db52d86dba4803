using Apsis.Host;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Acquisition;
using Apsis.Host.Signals.Synthesis;

namespace Apsis.Design.Detection;

/// <summary>The share of trials detected by each of <see cref="DetectionCurve.Methods"/>.</summary>
/// <param name="Cn0">In dB-Hz; null for noise alone, where a detection is a false alarm.</param>
internal sealed record DetectionPoint(double? Cn0, int Trials, double[] Rates);

/// <summary>
/// Measures what the secondary code gains in acquisition, by running the real search on synthetic samples.
/// </summary>
/// <remarks>
/// Each trial draws code phase, carrier phase, secondary phase and a Doppler shift anywhere in three bins. A detection
/// passes the threshold within a chip of the truth.
/// </remarks>
internal sealed class DetectionCurve(SignalCodes codes, int prn, int periods, double falseAlarm, long seed)
{
    private const double SamplesPerChip = 2.1; // Not whole, so that samples do not keep their place in the chips.

    private readonly Fft _fft = new(2 * SearchGrid.LagsOf(codes.Signal));

    public static IReadOnlyList<string> Methods { get; } = ["one_period", "noncoherent", "secondary"];

    /// <summary>
    /// The C/N0 from which a method reaches a rate, interpolated; null if the points do not cross it.
    /// </summary>
    public static double? Crossing(IReadOnlyList<DetectionPoint> points, int method, double rate) => points
        .Zip(points.Skip(1))
        .Where(pair => pair.First.Rates[method] < rate && pair.Second.Rates[method] >= rate)
        .Select(pair => pair.First.Cn0 + (pair.Second.Cn0 - pair.First.Cn0)
            * (rate - pair.First.Rates[method]) / (pair.Second.Rates[method] - pair.First.Rates[method]))
        .LastOrDefault();

    /// <param name="tick">Called after each trial, from any thread.</param>
    public DetectionPoint Measure(double? cn0, int trials, Action tick, CancellationToken cancellation)
    {
        var hits = new int[Methods.Count];
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, trials, options, trial =>
        {
            var random = new SeededRandom(seed, FormattableString.Invariant($"{cn0} {trial}"));
            foreach ((int method, bool hit) in Trial(cn0, random, cancellation).Index())
                Interlocked.Add(ref hits[method], hit ? 1 : 0);
            tick();
        });
        return new DetectionPoint(cn0, trials, [.. hits.Select(count => (double)count / trials)]);
    }

    private bool[] Trial(double? cn0, SeededRandom random, CancellationToken cancellation)
    {
        Signal signal = codes.Signal;
        SecondaryCode secondary = codes.Secondary(prn);
        byte[] primary = codes.Primary(prn);
        double bin = 0.5 / signal.Period, rate = signal.ChipRate * SamplesPerChip * (signal.Boc ? 2 : 1);
        var sent = new Scenario(
            cn0 ?? double.NegativeInfinity, random.NextDouble(-1.5, 1.5) * bin, random.NextDouble(0, 360),
            random.Next(secondary.Chips.Length), random.NextDouble(0, signal.Period));
        Recording recording = new SampleSynthesiser(codes, prn, sent, rate, 0, true)
            .Record((periods + 1) * signal.Period, random);

        (Peak Noncoherent, Peak Coherent) Search(int blocks)
        {
            var settings = new SearchSettings { MaxDoppler = bin, Periods = blocks };
            var grid = new SearchGrid(recording, signal, settings, _fft);
            return new CodeSearch(grid).Run(primary, secondary, cancellation);
        }
        double ChipsOff(Peak peak) =>
            Math.Abs(Math.IEEERemainder(peak.CodeStart - sent.CodeStart, signal.Period)) * signal.ChipRate;
        bool Detects(Peak peak) => peak.Significance >= -Math.Log(falseAlarm) && (cn0 is null || ChipsOff(peak) < 1);

        (Peak noncoherent, Peak coherent) = Search(periods);
        return [Detects(Search(1).Noncoherent), Detects(noncoherent), Detects(coherent)];
    }
}
