using System.Text.RegularExpressions;

namespace Apsis.Host.Input;

/// <summary>A row of a <see cref="CsvFile"/>.</summary>
public sealed partial class CsvRow
{
    private readonly Dictionary<string, int> _columns;
    private readonly string[] _fields;

    internal CsvRow(TextLine line, Dictionary<string, int> columns, string[] fields) =>
        (Line, _columns, _fields) = (line, columns, fields);

    public TextLine Line { get; }

    /// <summary>The field, trimmed; empty where the file has no such column.</summary>
    public string this[string column] =>
        _columns.TryGetValue(column, out int index) && index < _fields.Length ? _fields[index] : "";

    public bool Has(string column) => _columns.ContainsKey(column);

    public double Number(string column, double min = double.MinValue, double max = double.MaxValue) =>
        Line.ParseNumber(Unambiguous(column), column, min, max);

    public int WholeNumber(string column, int min = int.MinValue, int max = int.MaxValue) =>
        Line.ParseInteger(Unambiguous(column), column, min, max);

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2},\d{3}$")]
    private static partial Regex MaybeThousands();

    // Semicolons mark a locale with decimal commas. Elsewhere 1,234 may as well be a thousand and more.
    private string Unambiguous(string column)
    {
        string field = this[column];
        return field.Contains(',') && !Line.Text.Contains(';') && MaybeThousands().IsMatch(field)
            ? throw Line.Error($"{column} '{field}' is ambiguous: write it with a decimal point and no grouping")
            : field;
    }
}
