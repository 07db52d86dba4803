using System.Text;

namespace Apsis.Host.Input;

/// <summary>Reads a table as spreadsheets save it, a row at a time.</summary>
/// <remarks>
/// The header is the first line that names the required columns, in any case and order, so titles above it are passed
/// over. It also settles the separator. Blank rows, comments and repeats of the header are skipped.
/// </remarks>
public static class CsvFile
{
    private const int MaxLinesAboveHeader = 100;
    private static readonly char[] Separators = [',', ';', '\t', '|', ' '];

    // In a row's first cell these would pass for a comment, and the row would be lost.
    private static readonly string[] SpreadsheetErrors = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

    public static IEnumerable<CsvRow> Rows(string path, params string[] requiredColumns) =>
        Rows(InputFile.NameOf(path), TextFile.Lines(path), requiredColumns);

    public static IEnumerable<CsvRow> Rows(string name, IEnumerable<TextLine> lines, params string[] requiredColumns)
    {
        using IEnumerator<TextLine> next = lines.GetEnumerator();
        (string[] header, char separator) = FindHeader(name, next, requiredColumns);
        Dictionary<string, int> columns = IndexColumns(next.Current, header);
        int width = columns.Values.Max() + 1;
        while (next.MoveNext())
        {
            TextLine line = next.Current;
            if (SpreadsheetErrors.FirstOrDefault(line.Text.TrimStart().StartsWith) is { } error)
                throw line.Error($"a cell holds the spreadsheet error {error}");
            if (line.IsBlankOrComment)
                continue;
            string[] fields = Split(line.Text, separator) ?? throw line.Error("a quote is not closed");
            if (fields.All(field => field.Length == 0)
                || fields.SequenceEqual(header, StringComparer.OrdinalIgnoreCase))
                continue;

            // A line loses its trailing tabs with its trailing space, so a short row is no error there.
            if ((fields.Length < width && separator != '\t') || fields.Skip(width).Any(field => field.Length > 0))
                throw line.Error($"{fields.Length} fields where the header has {width}");
            yield return new CsvRow(line, columns, fields);
        }
    }

    private static (string[] Header, char Separator) FindHeader(
        string name, IEnumerator<TextLine> next, string[] required)
    {
        for (int seen = 0; seen < MaxLinesAboveHeader && next.MoveNext(); seen++)
        {
            foreach (char separator in Separators)
            {
                if (Split(next.Current.Text.TrimStart('#'), separator) is { } header
                    && required.All(column => header.Contains(column, StringComparer.OrdinalIgnoreCase))
                    && (separator != ' ' || !next.Current.IsBlankOrComment))
                    return (header, separator);
            }
        }

        throw new InputException(name, 1, $"no header that names the columns {string.Join(", ", required)}");
    }

    private static Dictionary<string, int> IndexColumns(TextLine line, string[] header)
    {
        var columns = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        for (int i = 0; i < header.Length; i++)
        {
            if (header[i].Length > 0 && !columns.TryAdd(header[i], i))
                throw line.Error($"two columns are named {InputException.Quote(header[i])}");
        }

        return columns;
    }

    private static string[]? Split(string text, char separator)
    {
        if (separator == ' ')
            return text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        List<string> fields = [];
        var field = new StringBuilder();
        bool quoted = false;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == separator && !quoted)
            {
                fields.Add(field.ToString().Trim());
                field.Clear();
            }
            else if (text[i] != '"' || (quoted && i + 1 < text.Length && text[i + 1] == '"' && ++i > 0))
            {
                field.Append(text[i]);
            }
            else
            {
                quoted = !quoted;
            }
        }

        return quoted ? null : [.. fields, field.ToString().Trim()];
    }
}
