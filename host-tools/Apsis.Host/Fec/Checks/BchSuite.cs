using Apsis.Fec;
using Apsis.Host.Devices;
using Apsis.Host.Fec.Reference;
using Apsis.Host.Vectors;
using Apsis.Receiver.Jobs.Fec;

namespace Apsis.Host.Fec.Checks;

/// <summary>Both locators and both table sizes, on words that are clean, at the code's limit and past it.</summary>
internal sealed class BchSuite() : Suite<BchSuite.Case>("bch")
{
    protected override IEnumerable<VectorCase> Generate(SeededRandom random)
    {
        (string Name, Settings Code)[] codes =
        [
            ("BeiDou", new(0x13, 1, 15)),
            ("POCSAG", new(0x25, 2, 31)),
            ("PocketQube", new(0x25, 3, 31)),
            ("small tables", new(0x25, 3, 31, MemoryProfile.Small)),
            ("low rate", new(0x25, 7, 31)),
            ("Cospas-Sarsat", new(0x89, 3, 82)),
            ("GF(256)", new(0x11D, 3, 255)),
            ("half rate", new(0x89, 10, 127)),
            ("GF(8192)", new(0x201B, 4, 600, MemoryProfile.Small)),
        ];
        foreach ((string name, Settings code) in codes)
            yield return Case.Of(name, code, random, 0, 1, code.Errors, code.Errors, code.Errors + 1, code.Errors + 2);
    }

    internal sealed record Settings(int Polynomial, int Errors, int Length, MemoryProfile Profile = MemoryProfile.Fast)
    {
        public Request Configure() => Request.Configure(FecJobs.Bch, body =>
        {
            Array.ForEach([Polynomial, Errors, Length], body.WriteInt16);
            body.WriteByte((int)Profile);
        });
    }

    /// <param name="Decoded">What the reference decoder makes of the word; null if it fails.</param>
    internal sealed record Word(byte[] Received, byte[]? Decoded);

    /// <summary>Encodes <paramref name="Data"/>, then decodes each word. Bits are packed.</summary>
    internal sealed record Case(string Name, Settings Code, byte[] Data, byte[] Codeword, Word[] Words)
        : VectorCase(Name)
    {
        public static Case Of(string name, Settings code, SeededRandom random, params int[] errorCounts)
        {
            var reference = new ReferenceBch(code.Polynomial, code.Errors);
            int[] data = BitList.Random(random, code.Length - reference.ParityBits);
            int[] sent = reference.Encode(data);
            IEnumerable<Word> words =
                from count in errorCounts
                let received = BitList.Flip(sent, random.Distinct(count, sent.Length))
                let decoded = reference.Decode(received)
                select new Word(BitList.Pack(received), decoded is null ? null : BitList.Pack(decoded));
            return new(
                $"{name}, BCH({sent.Length},{data.Length})", code, BitList.Pack(data), BitList.Pack(sent), [.. words]);
        }

        public override IEnumerable<Request> Requests() =>
        [
            Code.Configure(),
            Run(CodeOperation.Encode, Data),
            .. Words.Select(word => Run(CodeOperation.Decode, word.Received)),
        ];

        public override string? Mismatch(IReadOnlyList<Answer> answers) =>
            Differs("codeword", Codeword, answers[1].Body) ?? Words
                .Select((word, i) => Differs($"word {i}", $"{Expected(word)}", $"{Correction.From(answers[2 + i])}"))
                .FirstOrDefault(mismatch => mismatch is not null);

        private static Request Run(CodeOperation operation, byte[] bits) => Request.Run(body =>
        {
            body.WriteByte((int)operation);
            body.WriteBytes(bits);
        });

        private static Correction Expected(Word word) => word.Decoded is null
            ? new(null, word.Received)
            : new(BitList.Differences(BitList.From(word.Received), BitList.From(word.Decoded)), word.Decoded);
    }
}
