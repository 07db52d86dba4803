namespace Apsis.Host.Signals;

/// <summary>Converts codes, held as a byte of 0 or 1 for each chip, to and from their stored forms.</summary>
internal static class Chips
{
    public static string ToText(byte[] chips) => string.Concat(chips.Select(chip => (char)('0' + chip)));

    public static byte[] FromText(string text) => [.. text.Select(digit => (byte)(digit - '0'))];

    /// <summary>The earliest chip goes in the top bit, and zeros fill the last byte.</summary>
    public static byte[] Pack(byte[] chips) =>
        [.. chips.Chunk(8).Select(eight => (byte)eight.Select((chip, n) => chip << (7 - n)).Sum())];

    public static byte[] Unpack(byte[] packed, int count) =>
        [.. Enumerable.Range(0, count).Select(n => (byte)((packed[n / 8] >> (7 - n % 8)) & 1))];

    /// <summary>As interface documents print codes: packed, and padded on the right to a whole digit.</summary>
    public static string ToHex(byte[] chips) => Convert.ToHexString(Pack(chips))[..((chips.Length + 3) / 4)];
}
