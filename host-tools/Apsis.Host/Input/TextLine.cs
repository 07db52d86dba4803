using System.Globalization;

namespace Apsis.Host.Input;

/// <summary>A line of a user's file, without trailing space. Its parsers name the line when they fail.</summary>
/// <param name="Number">Counted from 1.</param>
public readonly record struct TextLine(string File, long Number, string Text)
{
    public bool IsBlank => Text.Length == 0;

    public bool IsBlankOrComment => Text.AsSpan().TrimStart() is [] or ['#', ..];

    public string[] Words() => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public InputException Error(string cause) => new(File, Number, cause);

    /// <summary>A finite number, with a decimal point or comma and an exponent after E or Fortran's D.</summary>
    public static bool TryParseNumber(string text, out double value) =>
        double.TryParse(
            text.Replace(',', '.').Replace('D', 'E').Replace('d', 'E'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out value) && double.IsFinite(value);

    /// <summary>Parses a field of this line, as <see cref="TryParseNumber"/> does.</summary>
    /// <param name="what">The field's name, for the message.</param>
    public double ParseNumber(string field, string what, double min = double.MinValue, double max = double.MaxValue)
    {
        if (!TryParseNumber(field, out double value))
        {
            throw Error(string.IsNullOrWhiteSpace(field)
                ? $"{what} is missing"
                : $"{what} {InputException.Quote(field.Trim())} is not a number");
        }

        return value >= min && value <= max
            ? value
            : throw Error(FormattableString.Invariant($"{what} {value} is outside {min} to {max}"));
    }

    /// <summary>Parses a whole number, which a spreadsheet may have saved as 12.0.</summary>
    public int ParseInteger(string field, string what, int min = int.MinValue, int max = int.MaxValue)
    {
        double value = ParseNumber(field, what, min, max);
        return double.IsInteger(value)
            ? (int)value
            : throw Error($"{what} {InputException.Quote(field.Trim())} is not a whole number");
    }

    /// <summary>Parses a field as <see cref="Hex.TryParse"/> does.</summary>
    public byte[] ParseHex(string field) =>
        Hex.TryParse(field, out byte[] bytes, out string? problem) ? bytes : throw Error(problem);
}
