using System.Collections;
using System.Globalization;

namespace Apsis.Cli;

/// <summary>A JSON object or a row of a table, written <c>new Row { { "sv", id }, { "x", x, "F1" } }</c>.</summary>
internal sealed class Row : IEnumerable<Row.Field>
{
    private readonly List<Field> _fields = [];

    /// <param name="value">Bytes are shown as hex, and enums in lower case.</param>
    /// <param name="format">How a table shows a number; JSON always has every digit.</param>
    public void Add(string name, object? value, string? format = null) => _fields.Add(new Field(name, value, format));

    /// <summary>Adds a field that is too long or too fine for a table.</summary>
    public Row WithJsonOnly(string name, object? value)
    {
        _fields.Add(new Field(name, value, null, InTable: false));
        return this;
    }

    public IEnumerator<Field> GetEnumerator() => _fields.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal readonly record struct Field(string Name, object? Value, string? Format, bool InTable = true)
    {
        public bool IsNumber => Value is IFormattable and not Enum;

        public string Text => Show(Value);

        private string Show(object? value) => value switch
        {
            null => "",
            string text => text,
            bool flag => flag ? "yes" : "no",
            byte[] bytes => Convert.ToHexStringLower(bytes),
            Enum name => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(name.ToString()),
            IFormattable number => number.ToString(Format, CultureInfo.InvariantCulture),
            IEnumerable items => string.Join(' ', items.Cast<object?>().Select(Show)),
            _ => value.ToString() ?? "",
        };
    }
}
