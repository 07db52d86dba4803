using Apsis.Host.Devices;
using Apsis.Signals;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>Has a board test a candidate by itself, from the raw samples in 8 bits.</summary>
internal static class Confirmation
{
    // A recording has a power of 1, so it clips at four deviations.
    private const double SampleScale = 32;
    private const int SineScale = 1 << 14;
    private const int LeastPeriods = 25;
    private const int MaxPeriods = 1000;
    private const double MaxSeconds = 0.4;

    /// <summary>The board's verdict, or null if the recording does not hold a whole period.</summary>
    public static SyncResult? Run(
        Device device, Recording recording, SignalCodes codes, double intermediateFrequency, Detection found)
    {
        var search = new SyncSearch(codes.Secondary(found.Prn));
        int periods = Periods(codes.Signal, search.Code, found.Prompts.Count);
        var answer = SignalRequests.Last(device, SignalRequests.Confirm(
            codes.PrimarySource(found.Prn),
            Tune(recording, codes.Signal, intermediateFrequency, found.Doppler, found.CodeStart),
            search,
            periods,
            Samples(recording, found.CodeStart + periods * codes.Signal.PeriodAt(found.Doppler))));
        return answer.Remaining == 0 ? null : SyncResult.Read(answer, search.Settings(periods));
    }

    /// <summary>
    /// The oscillators for a candidate, with a shift that leaves a prompt room for a noiseless signal.
    /// </summary>
    public static Oscillators Tune(
        Recording recording, Signal signal, double intermediateFrequency, double doppler, double codeStart)
    {
        double chipRate = signal.PrimaryLength / signal.PeriodAt(doppler);
        double turns = Math.IEEERemainder((intermediateFrequency + doppler) / recording.Rate, 1);
        double largestSum = SampleScale * SineScale * signal.Period * recording.Rate;
        return new Oscillators(
            signal.Boc,
            recording.Complex,
            (int)(long)Math.Round(Math.ScaleB(turns, 32)),
            (long)Math.Round(Math.ScaleB(chipRate / recording.Rate, PromptCorrelator.CodeFractionBits)),
            (long)Math.ScaleB(codeStart * chipRate, PromptCorrelator.CodeFractionBits),
            (int)Math.Ceiling(Math.Log2(largestSum / short.MaxValue)));
    }

    /// <summary>The samples of the first so many seconds, as the board takes them.</summary>
    public static IEnumerable<byte> Samples(Recording recording, double seconds)
    {
        static byte Quantise(float value) => (byte)sbyte.CreateSaturating(Math.Round(value * SampleScale));
        for (int n = 0; n < Math.Min(recording.I.Length, seconds * recording.Rate + 2); n++)
        {
            yield return Quantise(recording.I[n]);
            if (recording.Complex)
                yield return Quantise(recording.Q[n]);
        }
    }

    // Samples are slow to send, so send what settles the phase: ten plain bits, or two periods of a code.
    private static int Periods(Signal signal, SecondaryCode code, int available)
    {
        int wanted = Math.Max(LeastPeriods, code.Chips.Length * (code.Chips.Contains((byte)1) ? 2 : 10));
        return Math.Min(available, Math.Min(wanted, Math.Min(MaxPeriods, (int)Math.Round(MaxSeconds / signal.Period))));
    }
}
