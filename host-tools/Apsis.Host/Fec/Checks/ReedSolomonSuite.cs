using Apsis.Fec;
using Apsis.Host.Devices;
using Apsis.Host.Fec.Reference;
using Apsis.Host.Vectors;

namespace Apsis.Host.Fec.Checks;

/// <summary>Each kind of register and basis, on words that are clean, at the code's limit and past it.</summary>
internal sealed class ReedSolomonSuite() : Suite<ReedSolomonSuite.Case>("reed-solomon")
{
    protected override IEnumerable<VectorCase> Generate(SeededRandom random)
    {
        (string Name, ReedSolomonSettings Code, int Length)[] codes =
        [
            ("CCSDS", ReedSolomonSettings.Ccsds, 255),
            ("QZSS L6", ReedSolomonSettings.Ccsds with { Basis = SymbolBasis.Dual }, 246),
            ("small tables", new(0x187, 32, 112, 11, SymbolBasis.Dual, MemoryProfile.Small), 64),
            ("DVB", new(0x11D, 16, 0), 204),
            ("Galileo FEC2", new(0x11D, 60), 118),
            ("PocketQube", ReedSolomonSettings.PocketQube, 31),
            ("GF(64)", new(0x43, 13, 7, 5), 50),
            ("short parity", new(0x187, 7, 120, 11, SymbolBasis.Dual), 40),
            ("GF(8)", new(0xB, 4, 0, 3), 7),
        ];
        foreach ((string name, ReedSolomonSettings code, int length) in codes)
        {
            int parity = code.ParitySymbols;
            (int Errors, int Erasures)[] loads =
                [(0, 0), (1, 0), (parity / 2, 0), ((parity / 2) + 1, 0), (parity / 4, parity / 2), (0, parity)];
            yield return Case.Of(
                $"{name}, RS({length},{length - parity})",
                code,
                [.. loads.Select(load => code.Damage(random, length, load.Errors, load.Erasures))]);
        }

        var has = new ReedSolomonSettings(0x11D, 223);
        yield return Case.Of("Galileo HAS, RS(255,32)", has, has.Damage(random, 255, 0, 223));
    }

    /// <param name="Decoded">What the reference decoder makes of the word; null if it fails.</param>
    internal sealed record Word(byte[] Received, int[] Erasures, byte[]? Decoded);

    /// <summary>Encodes the data of <paramref name="Codeword"/>, then decodes each word.</summary>
    internal sealed record Case(string Name, ReedSolomonSettings Code, byte[] Codeword, Word[] Words) : VectorCase(Name)
    {
        public static Case Of(string name, ReedSolomonSettings code, params ReedSolomonSettings.DamagedWord[] words)
        {
            ReferenceReedSolomon reference = code.Reference();
            return new(name, code, words[0].Sent, [.. words.Select(word =>
                new Word(word.Received, word.Erasures, reference.Decode(word.Received, word.Erasures)))]);
        }

        public override IEnumerable<Request> Requests() =>
        [
            Code.Configure(),
            ReedSolomonSettings.Encode([.. Codeword.SkipLast(Code.ParitySymbols)]),
            .. Words.Select(word => ReedSolomonSettings.Decode(word.Received, word.Erasures)),
        ];

        public override string? Mismatch(IReadOnlyList<Answer> answers) =>
            Differs("codeword", Codeword, answers[1].Body) ?? Words
                .Select((word, i) => Differs($"word {i}", $"{Expected(word)}", $"{Correction.From(answers[2 + i])}"))
                .FirstOrDefault(mismatch => mismatch is not null);

        private static Correction Expected(Word word) => word.Decoded is null
            ? new(null, word.Received)
            : new(BitList.Differences(word.Received, word.Decoded), word.Decoded);
    }
}
