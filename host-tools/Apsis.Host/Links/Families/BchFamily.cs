using System.Numerics;
using Apsis.Fec;
using Apsis.Receiver.Jobs.Links;

namespace Apsis.Host.Links.Families;

internal sealed class BchFamily : LinkFamily
{
    private const int MaxLength = 1 << GaloisField.MaxBits;

    public override string Syntax => "bch:N,K";

    public override string Summary => "Any binary BCH code: primitive, shortened, or extended by a parity bit";

    public override IReadOnlyList<LinkOption> Options { get; } =
    [
        new("--extended", null, "The last bit is an even parity bit, as it is anyway for codes such as bch:64,45."),
        CodeOptions.Field,
        CodeOptions.Memory,
    ];

    /// <summary>A frame of one or more BCH words.</summary>
    /// <param name="length">Bits in a word, without the parity bit of an extended code.</param>
    public static LinkDescription Words(int field, int errors, int length, bool extended, int words, byte memory) =>
        LinkDescription.Standard(LinkJobs.Bch, [
            .. CodeOptions.TwoBytes(field),
            .. CodeOptions.TwoBytes(errors),
            .. CodeOptions.TwoBytes(length),
            memory,
            CodeOptions.Flag(extended),
            (byte)words,
        ]);

    public override LinkDescription Describe(LinkArguments arguments)
    {
        (int total, int data) = (arguments.Numbers[0], arguments.Numbers[1]);
        if (data < 1 || data > total - 2 || total > MaxLength)
            throw arguments.Error($"a BCH code needs 0 < K < N - 1 and N <= {MaxLength}");

        bool[] readings = arguments.Flag("--extended") ? [true] : BitOperations.IsPow2(total) ? [true, false] : [false];
        var possible = new List<int>();
        foreach (bool extended in readings)
        {
            int length = extended ? total - 1 : total;
            int bits = Math.Min(CodeOptions.Degree(length) + 1, GaloisField.MaxBits);
            int field = arguments.Integer("--field", GaloisField.DefaultPolynomial(bits), 0x7, (2 * MaxLength) - 1);
            if (length >= 1 << CodeOptions.Degree(field))
                continue;

            int[] dataBits = DataBitsByErrors(CodeOptions.Degree(field), length, data);
            if (Array.LastIndexOf(dataBits, data) is >= 0 and var index)
                return Words(field, index + 1, length, extended, 1, CodeOptions.ReadMemory(arguments));
            possible.AddRange(dataBits.Where(each => each > 0));
        }

        int[] nearest = [.. possible.Distinct().OrderBy(each => Math.Abs(each - data)).Take(2).Order()];
        throw arguments.Error(nearest.Length == 0
            ? $"the field holds no BCH code of {total} bits"
            : $"there is no such BCH code; for this N the nearest K is {string.Join(" or ", nearest)}");
    }

    // K for t = 1, 2 and so on, until it has fallen below what is wanted.
    private static int[] DataBitsByErrors(int fieldBits, int length, int wanted)
    {
        var dataBits = new List<int>();
        for (int errors = 1; 2 * errors < length && (errors == 1 || dataBits[^1] >= wanted); errors++)
            dataBits.Add(length - BchCode.CountParityBits(fieldBits, errors));
        return [.. dataBits];
    }
}
