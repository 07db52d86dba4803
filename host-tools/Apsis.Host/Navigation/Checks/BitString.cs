using Apsis.Host.Links.Reference;

namespace Apsis.Host.Navigation.Checks;

/// <summary>Bits as text, so that the reference broadcast shares no bit handling with the firmware.</summary>
internal static class BitString
{
    /// <summary>The low bits of a value, most significant first.</summary>
    public static string Of(int width, long value) => Convert.ToString(value, 2).PadLeft(64, '0')[^width..];

    public static string Of(IEnumerable<byte> bytes) => string.Concat(bytes.Select(each => Of(8, each)));

    public static byte[] ToBytes(string bits) => [.. bits.Chunk(8).Select(each => Convert.ToByte(new string(each), 2))];

    public static uint[] ToWords(string bits) =>
        [.. bits.Chunk(32).Select(each => Convert.ToUInt32(new string(each).PadRight(32, '0'), 2))];

    /// <summary>The check bits of a cyclic code. The generator includes its top term.</summary>
    public static string Remainder(string bits, long generator) =>
        string.Concat(Textbook.AppendRemainder([.. bits.Select(bit => bit - '0')], generator)[bits.Length..]);
}
