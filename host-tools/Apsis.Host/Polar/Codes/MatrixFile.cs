using Apsis.Host.Input;
using Apsis.Polar;

namespace Apsis.Host.Polar.Codes;

/// <summary>A binary matrix as text: a row of 0 and 1 per line, with or without separators and brackets.</summary>
internal static class MatrixFile
{
    public const int MaxRows = 2 * PolarCode.MaxLength;

    private const string Punctuation = " \t,;[]\"";

    public static IReadOnlyList<bool[]> Read(string name, IEnumerable<TextLine> lines)
    {
        List<bool[]> rows = [];
        foreach (TextLine line in lines.Where(line => !line.IsBlankOrComment))
        {
            string digits = string.Concat(line.Text.Where(letter => !Punctuation.Contains(letter)));
            bool isTitle = rows.Count == 0 && digits.Any(char.IsLetter)
                && digits.Count(letter => letter is '0' or '1') * 4 < digits.Length * 3;
            if (digits.Length == 0 || isTitle)
                continue;

            string? problem = digits.Any(letter => letter is not ('0' or '1')) ? "a row holds only 0 and 1"
                : rows.Count > 0 && digits.Length != rows[0].Length
                    ? $"this row has {digits.Length} columns and the first has {rows[0].Length}"
                : !CodeDesign.IsLength(digits.Length)
                    ? $"there are {digits.Length} columns; a code's length is a power of two from 8 to 1024"
                : rows.Count == MaxRows ? $"more than the limit of {MaxRows} rows"
                : null;
            rows.Add(problem is null ? [.. digits.Select(digit => digit == '1')] : throw line.Error(problem));
        }

        return rows.Count > 0 ? rows : throw new InputException(name, "there is no row of 0 and 1");
    }
}
