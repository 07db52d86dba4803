using System.Text;

namespace Apsis.Cli.Links;

/// <summary>Prints rows as they come, under one heading: a stream has no last row to size a table by.</summary>
internal sealed class FrameListing(Report report)
{
    private const int ShownBytes = 32;
    private const int NarrowestColumn = 9;

    private readonly StringBuilder _line = new();
    private bool _headed;

    public void Add(Row row)
    {
        if (report.Json)
        {
            report.Add(row);
            return;
        }

        if (!_headed)
            Print(row, field => field.Name);
        _headed = true;
        Print(row, field => field.Value is byte[] { Length: > ShownBytes } data
            ? Convert.ToHexStringLower(data, 0, ShownBytes) + "..."
            : field.Text);
    }

    private void Print(Row row, Func<Row.Field, string> show)
    {
        _line.Clear();
        foreach (Row.Field field in row.Where(field => field.InTable))
            _line.Append(show(field).PadRight(Math.Max(NarrowestColumn, field.Name.Length))).Append("  ");
        report.Say(_line.ToString().TrimEnd());
    }
}
