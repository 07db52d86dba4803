using System.Text;
using System.Text.Json;
using Apsis.Host.Output;
using Spectre.Console;

namespace Apsis.Cli;

/// <summary>Prints results as tables for people or as JSON Lines, in constant memory.</summary>
/// <remarks>Consecutive rows with the same fields share a table.</remarks>
internal sealed class Report(Terminal terminal, bool json) : IDisposable
{
    private const int RowsPerTable = 500;
    private const int PipeWidth = 1 << 20;

    private readonly BufferedStream _output = new(terminal.Output, 1 << 16);
    private readonly List<Row.Field[]> _pending = [];
    private Utf8JsonWriter? _jsonWriter;

    public bool Json => json;

    public void Add(Row row)
    {
        if (json)
        {
            WriteJson(row);
            return;
        }

        Row.Field[] fields = [.. row.Where(field => field.InTable)];
        if (_pending.Count == RowsPerTable || (_pending.Count > 0 && !Names(_pending[0]).SequenceEqual(Names(fields))))
            Flush();
        _pending.Add(fields);
    }

    /// <summary>Prints a line for people. JSON output leaves it out.</summary>
    public void Say(string text = "")
    {
        if (json)
            return;
        Flush();
        _output.Write(Encoding.UTF8.GetBytes(Printable.Of(text) + "\n"));
        _output.Flush();
    }

    /// <summary>Prints what is held, as a live stream should before it waits for input.</summary>
    public void Flush()
    {
        if (_pending.Count > 0)
            WriteTable();
        _pending.Clear();
        _output.Flush();
    }

    public void Dispose()
    {
        Flush();
        _jsonWriter?.Dispose();
    }

    private static IEnumerable<string> Names(Row.Field[] fields) => fields.Select(field => field.Name);

    private void WriteJson(Row row)
    {
        var line = new System.Buffers.ArrayBufferWriter<byte>();
        _jsonWriter ??= new Utf8JsonWriter(line, new JsonWriterOptions { Encoder = JsonFormat.Options.Encoder });
        _jsonWriter.Reset(line);
        _jsonWriter.WriteStartObject();
        foreach ((string name, object? value, _, _) in row)
        {
            _jsonWriter.WritePropertyName(name);
            bool unspeakable = value is double real && !double.IsFinite(real);
            JsonSerializer.Serialize(_jsonWriter, unspeakable ? null : value, JsonFormat.Options);
        }

        _jsonWriter.WriteEndObject();
        _jsonWriter.Flush();
        _output.Write(line.WrittenSpan);
        _output.WriteByte((byte)'\n');
    }

    private void WriteTable()
    {
        Table table = new Table().NoBorder();
        foreach ((int column, Row.Field heading) in _pending[0].Index())
        {
            table.AddColumn(new TableColumn(new Text(heading.Name, new Style(decoration: Decoration.Bold)))
            {
                Alignment = _pending.Any(row => row[column].IsNumber) ? Justify.Right : Justify.Left,
                Padding = new Padding(0, 0, 2, 0),
            });
        }

        foreach (Row.Field[] row in _pending)
            table.AddRow(row.Select(field => new Text(Printable.Of(field.Text))));

        // Rendered unwrapped, so a row stays one line for grep and for copying.
        var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = terminal.OutputIsScreen ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            Out = new AnsiConsoleOutput(text),
        });
        console.Profile.Width = PipeWidth;
        console.Write(table);
        foreach (string line in text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries))
            _output.Write(Encoding.UTF8.GetBytes(line.TrimEnd() + "\n"));
    }
}
