using System.Runtime.InteropServices;
using Apsis.Host.Devices;
using Apsis.Host.Vectors;
using Apsis.Signals.Codes;

namespace Apsis.Host.Signals.Checks;

/// <summary>The sums of all phases, on each of the correlator's paths, for whole, short and extreme series.</summary>
internal sealed class CorrelatorSuite() : Suite<CorrelatorSuite.CorrelatorCase>("correlator")
{
    protected override IEnumerable<VectorCase> Generate(SeededRandom random)
    {
        foreach (CodeFamily family in new[] { CodeFamily.Nh20, CodeFamily.Cs25, CodeFamily.GalileoCs100 })
        {
            byte[] chips = CodeGenerator.Generate(family, 1);
            string name = CodeCatalog.NameOf(family);
            yield return CorrelatorCase.Random($"{name}, one period", chips, chips.Length, random);
            yield return CorrelatorCase.Random($"{name}, 9 prompts", chips, 9, random);
            yield return CorrelatorCase.Of(
                $"{name}, full scale",
                chips,
                [.. chips.Select(chip => chip == 0 ? short.MinValue : short.MaxValue)],
                [.. chips.Select(chip => chip == 0 ? short.MaxValue : short.MinValue)]);
        }

        foreach (int length in new[] { 1, 4, 20, 26, 63 })
        {
            byte[] chips = Chips.Unpack(random.Bytes(length), length);
            yield return CorrelatorCase.Random($"a random code of length {length}", chips, length, random);
        }
        yield return CorrelatorCase.Random(
            "gps-l1co, 60 prompts", CodeGenerator.Generate(CodeFamily.GpsL1COverlay, 4), 60, random);
    }

    internal sealed record CorrelatorCase(string Name, string Code, short[] I, short[] Q, int[] SumI, int[] SumQ)
        : VectorCase(Name)
    {
        public static CorrelatorCase Of(string name, byte[] chips, short[] i, short[] q) =>
            new(name, Chips.ToText(chips), i, q, SyncReference.Correlate(chips, i), SyncReference.Correlate(chips, q));

        public static CorrelatorCase Random(string name, byte[] chips, int count, SeededRandom random)
        {
            short[] Draw() => [.. Enumerable.Range(0, count).Select(_ => (short)random.Next(1 << 16))];
            return Of(name, chips, Draw(), Draw());
        }

        public override IEnumerable<Request> Requests() =>
            SignalRequests.Correlate(Chips.FromText(Code), new PromptSeries(I, Q));

        public override string? Mismatch(IReadOnlyList<Answer> answers)
        {
            byte[] bodies = [.. answers.Skip(1).SelectMany(answer => answer.Read().ReadBytes(answer.Body.Length))];
            int[][] sums = [.. MemoryMarshal.Cast<byte, int>(bodies).ToArray().Chunk(2)];
            return Differs("in-phase sums", SumI, sums.Select(sum => sum[0]).ToArray())
                ?? Differs("quadrature sums", SumQ, sums.Select(sum => sum[^1]).ToArray());
        }
    }
}
