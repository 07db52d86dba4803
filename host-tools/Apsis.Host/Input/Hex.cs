using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Apsis.Host.Input;

/// <summary>Hexadecimal as people write it: either case, with 0x, and with spaces, commas or colons between.</summary>
public static class Hex
{
    private static readonly char[] Separators = [' ', '\t', ',', ':', ';'];

    /// <summary>The digits alone, which may be an odd number; null if the text holds anything else.</summary>
    public static string? Digits(string text)
    {
        string digits = string.Concat(Groups(text));
        return digits.All(char.IsAsciiHexDigit) ? digits : null;
    }

    public static bool TryParse(string text, out byte[] bytes, [NotNullWhen(false)] out string? problem)
    {
        bytes = [];
        var digits = new StringBuilder(text.Length);
        foreach (string group in Groups(text))
        {
            // "a b" could be one byte or two, so every group must be whole bytes.
            problem = !group.All(char.IsAsciiHexDigit) ? "is not hexadecimal"
                : group.Length % 2 != 0 ? "has an odd number of hex digits"
                : null;
            if (problem is not null)
            {
                problem = $"{InputException.Quote(group)} {problem}";
                return false;
            }

            digits.Append(group);
        }

        bytes = Convert.FromHexString(digits.ToString());
        problem = null;
        return true;
    }

    private static IEnumerable<string> Groups(string text) =>
        text.Split(Separators, StringSplitOptions.RemoveEmptyEntries)
            .Select(group => group is ['0', 'x' or 'X', _, ..] ? group[2..] : group);
}
