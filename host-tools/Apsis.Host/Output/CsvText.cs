using System.Globalization;

namespace Apsis.Host.Output;

/// <summary>Writes CSV rows in the invariant culture.</summary>
internal static class CsvText
{
    public static string Row(params IEnumerable<object?> fields) => string.Join(',', fields.Select(Field));

    private static string Field(object? value)
    {
        if (value is not string text)
            return Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

        // A spreadsheet would run text that starts like a formula.
        if (text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
