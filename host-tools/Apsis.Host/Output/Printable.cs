namespace Apsis.Host.Output;

internal static class Printable
{
    /// <summary>Replaces control characters, so that text from a file cannot steer a terminal or break XML.</summary>
    public static string Of(string text) =>
        string.Concat(text.EnumerateRunes().Select(
            rune => System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? "?" : rune.ToString()));
}
