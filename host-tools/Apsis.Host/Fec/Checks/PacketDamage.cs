using Apsis.Host.Fec.Reference;

namespace Apsis.Host.Fec.Checks;

/// <summary>Random errors of known severity, as the positions of the bits to flip in a packet.</summary>
internal static class PacketDamage
{
    /// <summary>So many wrong symbols in each RS word, each with any of its bits wrong.</summary>
    public static int[] Symbols(ReferencePacket packet, SeededRandom random, int perWord) =>
    [
        .. from word in packet.Sent.Index().GroupBy(bit => bit.Item.RsWord)
           from symbol in Pick([.. word.GroupBy(bit => bit.Item.Symbol)], random, perWord)
           from bit in Pick([.. symbol], random, random.Next(symbol.Count()) + 1)
           select bit.Index,
    ];

    /// <summary>So many wrong bits in each BCH word, and in the parity of each RS word.</summary>
    public static int[] Bits(ReferencePacket packet, SeededRandom random, int perBchWord, int perParity) =>
    [
        .. from part in packet.Sent.Index().GroupBy(bit => bit.Item.BchWord ?? ~bit.Item.RsWord)
           from bit in Pick([.. part], random, part.Key < 0 ? perParity : perBchWord)
           select bit.Index,
    ];

    private static IEnumerable<T> Pick<T>(T[] items, SeededRandom random, int count) =>
        random.Distinct(count, items.Length).Select(index => items[index]);
}
