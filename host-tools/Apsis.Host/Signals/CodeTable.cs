using Apsis.Host.Input;

namespace Apsis.Host.Signals;

/// <param name="Chips">One period in order of transmission; 0 is sent as +1 and 1 as -1.</param>
internal sealed record Code(int Prn, byte[] Chips);

/// <summary>A family of codes of one length.</summary>
internal sealed class CodeTable(IEnumerable<Code> codes, string name = "the code table")
{
    public const int MaxPrn = 100_000;

    private ILookup<int, Code>? _byPrn;

    public IReadOnlyList<Code> Codes { get; } = [.. codes];

    /// <summary>What messages call the table.</summary>
    public string Name => name;

    public int Length => Codes[0].Chips.Length;

    /// <summary>The code of a PRN. Without a PRN, the table must have just one.</summary>
    public byte[] Find(int? prn) => prn switch
    {
        null when Codes.Count == 1 => Codes[0].Chips,
        null => throw new InputException(name, $"choose one of its {Codes.Count} codes with --prn"),
        _ => (_byPrn ??= Codes.ToLookup(code => code.Prn))[prn.Value].FirstOrDefault()?.Chips
            ?? throw new InputException(name, $"there is no code for PRN {prn}"),
    };
}
