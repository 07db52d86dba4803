using System.Numerics;
using Apsis.Host.Devices;
using Apsis.Host.Signals.Acquisition;
using Apsis.Host.Signals.Synthesis;
using Apsis.Host.Vectors;
using Apsis.Signals;
using Apsis.Signals.Codes;

namespace Apsis.Host.Signals.Checks;

/// <summary>From raw samples to a lock, on a 31-chip code so that a case is short enough for an interpreter.</summary>
internal sealed class ConfirmSuite() : Suite<ConfirmSuite.ConfirmCase>("confirm")
{
    private const int PrimaryLength = 31, Periods = 24;
    private const double Period = 0.001, Rate = 150e3, IntermediateFrequency = 37e3;

    protected override IEnumerable<VectorCase> Generate(SeededRandom random) =>
    [
        Draw("complex samples", boc: false, complex: true, cn0: 43, random),
        Draw("real samples, BOC(1,1)", boc: true, complex: false, cn0: 43, random),
        Draw("noise", boc: false, complex: false, cn0: -100, random),
    ];

    private static ConfirmCase Draw(string name, bool boc, bool complex, double cn0, SeededRandom random)
    {
        var signal = new Signal("test", 1e8, PrimaryLength, Period, CodeFamily.None, CodeFamily.Nh20, false, boc);
        byte[] primary = Chips.Unpack(random.Bytes(4), PrimaryLength);
        var sent = new Scenario(
            cn0, random.NextDouble(-5e3, 5e3), random.NextDouble(0, 360), random.Next(20),
            random.NextDouble(0, 0.9 * Period));
        var codes = new SignalCodes(signal, new CodeTable([new Code(1, primary)]));
        Recording recording = new SampleSynthesiser(codes, 1, sent, Rate, IntermediateFrequency, complex)
            .Record((Periods + 1) * Period, random);

        byte[] samples = [.. Confirmation.Samples(recording, recording.Duration)];
        Oscillators oscillators = Confirmation.Tune(
            recording, signal, IntermediateFrequency, sent.Doppler, sent.CodeStart);
        SyncResult expected = SyncReference.Search(
            new SyncSearch(codes.Secondary(1)), Prompts(primary, oscillators, samples));
        return new ConfirmCase(
            name, Chips.ToText(primary), Chips.ToText(codes.Secondary(1).Chips), oscillators, Periods, samples,
            expected.Locked, expected.Phase, expected.InPhase, expected.Quadrature);
    }

    // The definition: each sample times the conjugate carrier and the code, with exact sines.
    private static PromptSeries Prompts(byte[] primary, Oscillators tuned, byte[] samples)
    {
        var prompts = new Complex[Periods];
        foreach ((int n, byte[] sample) in samples.Chunk(tuned.Complex ? 2 : 1).Index())
        {
            double chips = Math.ScaleB(n * tuned.CodeStep - tuned.CodeDelay, -PromptCorrelator.CodeFractionBits);
            if (chips < 0 || chips >= Periods * primary.Length)
                continue;
            int sign = (1 - 2 * primary[(int)chips % primary.Length]) * (tuned.Boc && chips % 1 >= 0.5 ? -1 : 1);
            prompts[(int)chips / primary.Length] += new Complex((sbyte)sample[0], tuned.Complex ? (sbyte)sample[1] : 0)
                * Complex.FromPolarCoordinates(sign, -Math.Tau * n * Math.ScaleB(tuned.CarrierStep, -32));
        }
        return PromptSeries.Quantise(prompts, Math.ScaleB(1, 14 - tuned.Shift));
    }

    internal sealed record ConfirmCase(
        string Name, string Primary, string Secondary, Oscillators Oscillators, int Periods, byte[] Samples,
        bool Locked, int Phase, int InPhase, int Quadrature) : VectorCase(Name)
    {
        private SyncSearch Search => new(new SecondaryCode(Chips.FromText(Secondary), CarriesData: false));

        public override IEnumerable<Request> Requests() =>
            SignalRequests.Confirm(CodeSource.Of(Chips.FromText(Primary)), Oscillators, Search, Periods, Samples);

        // In noise the best phase is a near tie, which the carrier table's rounding may turn.
        public override string? Mismatch(IReadOnlyList<Answer> answers)
        {
            SyncResult found = SyncResult.Read(answers[^1].Read(), Search.Settings(Periods));
            double tolerance = 0.005 * double.Hypot(InPhase, Quadrature);
            string? mismatch = Differs("prompts", Periods, found.Prompts) ?? Differs("locked", Locked, found.Locked);
            if (mismatch is not null || !Locked)
                return mismatch;
            return Differs("phase", Phase, found.Phase)
                ?? Differs("in-phase sum", InPhase, found.InPhase, tolerance)
                ?? Differs("quadrature sum", Quadrature, found.Quadrature, tolerance);
        }
    }
}
