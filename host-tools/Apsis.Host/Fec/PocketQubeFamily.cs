using Apsis.Fec;
using Apsis.Fec.PocketQube;
using Apsis.Host.Links;
using Apsis.Host.Links.Families;

namespace Apsis.Host.Fec;

internal sealed class PocketQubeFamily : LinkFamily
{
    public override string Syntax => "pocketqube";

    public override string Summary => "PocketQube packets: BCH(31,16) inside RS(31,23)";

    public override IReadOnlyList<LinkOption> Options { get; } =
    [
        new("--length", "BYTES", "The payload, 12 (default) to 32 bytes."),
        new("--candidates", "N", "Per BCH word, to 256. 1 (default) is the plain decoder; 64 loses far fewer packets."),
        new("--bch", "K", "The inner code BCH(31,K): 26, 21, 16 (default), 11 or 6."),
        new("--rs", "K", "The outer code RS(31,K): odd, from 15 to 29; default 23."),
        new("--crc", "none|16", "A CRC-16 after the payload, inside both codes."),
        CodeOptions.Memory,
    ];

    public override LinkDescription Describe(LinkArguments arguments)
    {
        var usual = new PacketSettings();
        return new PacketSettings(
            arguments.Integer("--length", usual.Length, PacketFormat.MinPayloadBytes, PacketFormat.MaxPayloadBytes),
            arguments.Integer("--candidates", usual.Candidates, 1, PocketQubeLink.MaxCandidates),
            Strength("--bch", usual.BchDataBits, PacketSettings.BchChoices),
            Strength("--rs", usual.RsDataSymbols, PacketSettings.RsChoices),
            arguments.Choice("--crc", "none", "16") != "none",
            (MemoryProfile)CodeOptions.ReadMemory(arguments)).Describe();

        int Strength(string option, int otherwise, IReadOnlyList<int> choices) => arguments.Flag(option)
            ? int.Parse(arguments.Choice(option, [.. choices.Select(k => $"{k}")]), provider: null)
            : otherwise;
    }
}
