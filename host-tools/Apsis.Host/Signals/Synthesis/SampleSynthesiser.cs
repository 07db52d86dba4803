using System.Numerics;
using Apsis.Host.Input;
using Apsis.Host.Multiplex;
using Apsis.Host.Signals.Acquisition;

namespace Apsis.Host.Signals.Synthesis;

/// <summary>Makes the samples of one satellite in white noise, with no filter and a constant Doppler shift.</summary>
/// <param name="Rate">Samples a second.</param>
/// <param name="Complex">False gives the real part alone, at the same C/N0.</param>
internal sealed record SampleSynthesiser(
    SignalCodes Codes, int Prn, Scenario Scenario, double Rate, double IntermediateFrequency, bool Complex)
{
    // Each component's deviation as a share of full scale: clipping is then under one sample in 10^6.
    private const double Level = 0.2;
    private const double AltBocCarrier = 1191.795e6, AltBocSubcarrier = 15.345e6;
    private const int SamplesPerWrite = 1 << 14;

    /// <summary>Sends the signal as part of this multiplex. C/N0 and the carrier are then those of the whole.</summary>
    public MultiplexTable? Multiplex { get; init; }

    /// <summary>An endless stream, as fractions of full scale.</summary>
    public IEnumerable<Complex> Samples(SeededRandom random)
    {
        Signal signal = Codes.Signal;
        Component[] components = Components(random.NextInt64());
        double ratio = Math.Pow(10, Scenario.Cn0 / 10) / Rate * (Complex ? 1 : 2); // Signal power over noise power
        double noise = Level / Math.Sqrt(1 + ratio);
        double amplitude = noise * Math.Sqrt(2 * ratio / (Multiplex?.MeanPower ?? 1));

        // A table with slots is centred a subcarrier away from its components, as E5 is from E5a and E5b.
        double stretch = 1 + Scenario.Doppler / signal.Carrier;
        int slots = Multiplex?.Slots ?? 1;
        double centre = slots > 1 ? AltBocCarrier : signal.Carrier;
        double turns = (IntermediateFrequency + centre * (stretch - 1)) / Rate;

        // Time counts from one secondary period earlier, so that the partial period at the start has a place.
        double origin = (Scenario.SecondaryPhase + Codes.Secondary(Prn).Chips.Length) * signal.Period;
        for (long n = 0; ; n++)
        {
            double time = Math.Max(0, origin + (n / Rate - Scenario.CodeStart) * stretch);
            int state = 0;
            foreach (Component component in components)
                state = (state << 1) | component.Level(time);
            int slot = (int)((long)(time * AltBocSubcarrier * slots) % slots);
            Complex chip = Multiplex?.Sample(slot, state) ?? 1 - 2 * state;
            (double sine, double cosine) = double.SinCosPi(2 * (turns * n % 1) + Scenario.CarrierPhase / 180);
            Complex sample = chip * new Complex(cosine, sine) * amplitude;
            yield return new Complex(
                sample.Real + noise * random.NextGaussian(),
                Complex ? sample.Imaginary + noise * random.NextGaussian() : 0);
        }
    }

    public Recording Record(double seconds, SeededRandom random)
    {
        float[] i = new float[(int)Math.Ceiling(seconds * Rate)], q = new float[i.Length];
        foreach ((int n, Complex sample) in Samples(random).Take(i.Length).Index())
            (i[n], q[n]) = ((float)sample.Real, (float)sample.Imaginary);
        return new Recording(i, q, Rate);
    }

    /// <param name="progress">Gets the number of samples written.</param>
    public void Write(
        Stream stream, SampleFormat format, bool conjugate, long count, SeededRandom random, Action<long> progress)
    {
        var buffer = new byte[SamplesPerWrite * format.SampleBytes];
        using IEnumerator<Complex> samples = Samples(random).GetEnumerator();
        for (long done = 0; done < count; done += SamplesPerWrite)
        {
            progress(done);
            int length = (int)Math.Min(SamplesPerWrite, count - done) * format.SampleBytes;
            for (int at = 0; at < length && samples.MoveNext(); at += format.SampleBytes)
            {
                format.Write(buffer.AsSpan(at), samples.Current.Real);
                if (format.Complex)
                    format.Write(
                        buffer.AsSpan(at + format.ValueBytes), samples.Current.Imaginary * (conjugate ? -1 : 1));
            }
            stream.Write(buffer, 0, length);
        }
    }

    private Component[] Components(long seed)
    {
        if (Multiplex is null)
            return [Component.Of(Codes, Prn, seed)];
        if (Multiplex.Components.FirstOrDefault(part => Component.SignalOf(part) is null) is { } unknown)
        {
            throw new InputException(
                $"the multiplex has a component {InputException.Quote(unknown)}; "
                + $"use a signal's name or {Component.PartNames}");
        }
        return Multiplex.Components.Any(part => Component.SignalOf(part) == Codes.Signal.Name)
            ? [.. Multiplex.Components.Select(part => Component.OfPart(part, Codes, Prn, seed))]
            : throw new InputException($"{Codes.Signal.Name} is not a component of the multiplex");
    }
}
