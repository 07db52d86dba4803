using Apsis.Host.Input;

namespace Apsis.Host.Links.Streams;

/// <summary>Finds the lines of a text that hold hex, passing over blank lines, comments and a title.</summary>
internal static class HexLines
{
    private const int MaxTitleLines = 10;
    private static readonly char[] Separators = [' ', '\t', ',', ';'];

    /// <summary>The lines with data, each cut into its fields. There must be at least one.</summary>
    /// <param name="isData">Tells data, even mistyped, from a title. After the first such line all are data.</param>
    public static IEnumerable<(TextLine Line, string[] Fields)> Rows(string path, Func<string[], bool> isData)
    {
        var title = new List<TextLine>();
        bool started = false;
        foreach (TextLine line in TextFile.Lines(path))
        {
            string[] fields = line.Text.Split('#')[0].Replace('"', ' ')
                .Split(Separators, StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length == 0)
                continue;

            started = started || isData(fields);
            if (started)
                yield return (line, fields);
            else if (title.Count < MaxTitleLines)
                title.Add(line);
            else
                break;
        }

        if (!started)
        {
            throw title is [var first, ..]
                ? first.Error($"{InputException.Quote(first.Text)} is not hex data")
                : new InputException(InputFile.NameOf(path), "there is no data in it");
        }
    }

    /// <summary>The bytes of each line, or of one column of it.</summary>
    /// <param name="column">Counted from 1; null for the whole line.</param>
    /// <param name="bits">The usual bits in a line, which may take an odd number of digits.</param>
    public static IEnumerable<(TextLine Line, byte[] Bytes)> Read(string path, int? column, int bits)
    {
        foreach ((TextLine line, string[] fields) in Rows(path, fields => LooksLikeHex(Choose(fields, column))))
        {
            string text = Choose(fields, column);
            if (text.Length == 0)
                throw line.Error($"there is no column {column}");
            if (Hex.Digits(text) is { } digits && digits.Length % 2 == 1 && digits.Length == (bits + 3) / 4)
                text = digits + "0";
            if (!Hex.TryParse(text, out byte[] bytes, out string? problem))
                throw line.Error(problem + (column is null && fields.Length > 1 ? "; --column picks one field" : ""));
            yield return (line, bytes);
        }
    }

    /// <summary>Whether text is hex, or nearer to hex than prose is, so that a typo is not taken for a title.</summary>
    public static bool LooksLikeHex(string text)
    {
        string digits = text.Replace("0x", "", StringComparison.OrdinalIgnoreCase);
        int hex = digits.Count(char.IsAsciiHexDigit);
        return hex > 0 && 4 * hex >= 3 * digits.Count(char.IsLetterOrDigit);
    }

    private static string Choose(string[] fields, int? column) =>
        column is { } number ? fields.ElementAtOrDefault(number - 1) ?? "" : string.Join(' ', fields);
}
