using Apsis.Host.Devices;
using Apsis.Host.Vectors;

namespace Apsis.Host.Signals.Checks;

/// <summary>A code of each kind of generator, against its first and last 24 chips as worked out elsewhere.</summary>
internal sealed class CodeSuite() : Suite<CodeSuite.CodeCase>("codes")
{
    protected override IEnumerable<VectorCase> Generate(SeededRandom random) =>
    [
        new CodeCase("gps-l1ca", 1, 1023, "62034511", "34162420"),
        new CodeCase("gps-l1cp", 1, 10230, "05752067", "20173742"),
        new CodeCase("gps-l1co", 64, 1800, "57734033", "30532145"),
        new CodeCase("gps-l5q", 1, 10230, "63131310", "20320353"),
        new CodeCase("gal-e5aq", 1, 10230, "24252467", "71367772"),
        new CodeCase("gal-cs100", 100, 100, "31030413", "21527401"),
        new CodeCase("bds-b1i", 63, 2046, "74366441", "46747602"),
        new CodeCase("bds-b1cp-sec", 2, 1800, "56523173", "22276405"),
        new CodeCase("bds-b2ap", 3, 10230, "22573033", "46030461"),
        new CodeCase("bds-b2ap-sec", 63, 100, "12073317", "30264212"),
    ];

    /// <param name="First">Up to 24 chips in octal, the earliest most significant.</param>
    internal sealed record CodeCase(string Name, int Prn, int Length, string First, string Last) : VectorCase(Name)
    {
        public override IEnumerable<Request> Requests() =>
            SignalRequests.Generate(new CodeSource(CodeCatalog.FamilyOf(Name), Prn));

        public override string? Mismatch(IReadOnlyList<Answer> answers)
        {
            static string Octal(IEnumerable<byte> chips) =>
                Convert.ToString(chips.Aggregate(0, (bits, chip) => (bits << 1) | chip), 8).PadLeft(8, '0');
            byte[] chips = SignalRequests.ReadCode(answers[^1].Read());
            return Differs("length", Length, chips.Length)
                ?? Differs("first chips", First, Octal(chips.Take(24)))
                ?? Differs("last chips", Last, Octal(chips.TakeLast(24)));
        }
    }
}
