using System.Numerics;
using Apsis.Fec;

namespace Apsis.Host.Links.Families;

/// <summary>The options that choose an algebraic code, which several links share.</summary>
internal static class CodeOptions
{
    public static LinkOption Memory { get; } =
        new("--memory", "fast|small", "Whether the code's tables are built for speed (default) or for little RAM.");

    public static LinkOption Field { get; } =
        new("--field", "POLYNOMIAL", "The field's primitive polynomial with its top term, such as 0x11D.");

    public static LinkOption[] ReedSolomon { get; } =
    [
        Field,
        new("--first-root", "N", "The generator's roots are a^(step (first + i)); this is first."),
        new("--root-step", "N", "The step between the generator's roots."),
        new("--basis", "dual|conventional", "How Reed-Solomon symbols are written."),
        Memory,
    ];

    public static byte ReadMemory(LinkArguments arguments) =>
        (byte)(arguments.Choice(Memory.Name, "fast", "small") == "fast" ? MemoryProfile.Fast : MemoryProfile.Small);

    /// <summary>The degree of a polynomial, which is the bits in an element of its field.</summary>
    public static int Degree(int polynomial) => BitOperations.Log2((uint)polynomial);

    /// <summary>The settings of a Reed-Solomon code, where options take the place of these defaults.</summary>
    public static byte[] ReadReedSolomon(
        LinkArguments arguments, int polynomial, int paritySymbols, int firstRoot, int rootStep, SymbolBasis basis)
    {
        if (arguments.Flag("--basis"))
        {
            bool dual = arguments.Choice("--basis", "dual", "conventional") == "dual";
            basis = dual ? SymbolBasis.Dual : SymbolBasis.Conventional;
        }

        return
        [
            .. TwoBytes(polynomial),
            (byte)paritySymbols,
            (byte)arguments.Integer("--first-root", firstRoot, 0, 254),
            (byte)arguments.Integer("--root-step", rootStep, 1, 254),
            (byte)basis,
            ReadMemory(arguments),
        ];
    }

    public static byte[] TwoBytes(int value) => [(byte)value, (byte)(value >> 8)];

    public static byte Flag(bool value) => value ? (byte)1 : (byte)0;
}
