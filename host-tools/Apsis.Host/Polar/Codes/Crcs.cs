using System.Globalization;

namespace Apsis.Host.Polar.Codes;

/// <summary>CRC generators by their usual degree, or written out with the top term.</summary>
internal static class Crcs
{
    // 6, 11, 16 and 24 are those of 3GPP TS 38.212, section 5.1; 32 is that of IEEE 802.3.
    private static readonly Dictionary<string, long> Usual = new(StringComparer.OrdinalIgnoreCase)
    {
        ["none"] = 1,
        ["6"] = 0x61,
        ["8"] = 0x14D,
        ["11"] = 0xE21,
        ["16"] = 0x11021,
        ["24"] = 0x1B2B117,
        ["32"] = 0x104C11DB7,
    };

    public static long Parse(string text)
    {
        bool valid = Usual.TryGetValue(text, out long generator) || (text is ['0', 'x' or 'X', .. string digits]
            && long.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out generator)
            && generator is > 1 and < 1L << 33
            && generator % 2 == 1);
        return valid ? generator : throw new ArgumentException(
            $"A CRC is {string.Join(", ", Usual.Keys)}, or an odd generator with its top term, such as 0x18005.");
    }

    public static string Format(long generator) => generator == 1 ? "none" : $"0x{generator:X}";
}
