using System.Text.RegularExpressions;
using Apsis.Host.Input;
using Apsis.Host.Output;

namespace Apsis.Host.Multiplex;

/// <summary>A multiplex table as CSV: slot, i, q, then each component's sign, under a line with the version.</summary>
/// <remarks>That line counts the entries and a sign ends each row, so a file cut anywhere is noticed.</remarks>
internal static partial class MultiplexTableFile
{
    private const int Version = 1;
    private const int MaxEntries = MultiplexTable.MaxSlots << MultiplexTable.MaxComponents;
    private const int MaxLines = 4 * MaxEntries;
    private static readonly string[] FixedColumns = ["slot", "i", "q"];

    /// <summary>Whether a component may have this name, which becomes a column's.</summary>
    public static bool IsName(string name) =>
        Name().IsMatch(name) && !FixedColumns.Contains(name, StringComparer.OrdinalIgnoreCase);

    public static void Write(TextWriter text, MultiplexTable table)
    {
        text.WriteLine($"# apsis-multiplex version {Version} with {table.Entries.Count()} entries");
        text.WriteLine(CsvText.Row([.. FixedColumns, .. table.Components]));
        foreach ((int slot, int state, short i, short q) in table.Entries)
        {
            IEnumerable<int> bits = Enumerable.Range(0, table.Components.Count).Reverse();
            text.WriteLine(CsvText.Row([slot, i, q, .. bits.Select(bit => 1 - (2 * ((state >> bit) & 1)))]));
        }
    }

    public static MultiplexTable Read(string path)
    {
        string file = InputFile.NameOf(path);
        TextLine[] lines = [.. TextFile.Lines(path).Take(MaxLines + 1)];
        if (lines.Length > MaxLines)
            throw lines[^1].Error($"a multiplex table has at most {MaxEntries} entries");

        int count = ReadCount(file, lines);
        string[] components = ReadComponents(file, lines);
        var entries = new Dictionary<(int Slot, int State), MultiplexEntry>();
        foreach (CsvRow row in CsvFile.Rows(file, lines, FixedColumns))
        {
            var entry = new MultiplexEntry(
                row.WholeNumber("slot", 0, MultiplexTable.MaxSlots - 1),
                components.Aggregate(0, (state, name) => (state << 1) | Chip(row, name)),
                (short)row.WholeNumber("i", -MultiplexTable.FullScale, MultiplexTable.FullScale),
                (short)row.WholeNumber("q", -MultiplexTable.FullScale, MultiplexTable.FullScale));
            if (!entries.TryAdd((entry.Slot, entry.State), entry))
                throw row.Line.Error("this slot and these signs have an entry already");
        }

        if (entries.Count != count)
            throw lines[^1].Error($"the table has {entries.Count} entries where its first line says {count}");
        var table = new MultiplexTable(components, entries.Values);
        if (table.Slots * entries.Keys.DistinctBy(key => key.State).Count() != count)
            throw lines[^1].Error("every slot from 0 up must have entries for the same signs");
        return table.MeanPower > 0 ? table : throw lines[^1].Error("every entry is zero");
    }

    private static int ReadCount(string file, TextLine[] lines)
    {
        foreach (TextLine line in lines)
        {
            if (Preamble().Match(line.Text) is not { Success: true, Groups: var groups })
                continue;
            FormatVersion.Check(line, line.ParseInteger(groups["version"].Value, "the version"), Version);
            return line.ParseInteger(groups["count"].Value, "the number of entries", 1, MaxEntries);
        }

        throw new InputException(
            file, 1, "this is not a table from 'apsis design multiplex': its first line is missing");
    }

    private static string[] ReadComponents(string file, TextLine[] lines)
    {
        foreach (TextLine line in lines)
        {
            string[] words =
                line.Text.ToLowerInvariant().Split(",;|\t\"# ".ToCharArray(), StringSplitOptions.RemoveEmptyEntries);
            if (!FixedColumns.All(words.Contains))
                continue;
            string[] names = [.. words.Except(FixedColumns)];
            return names.Length is > 0 and <= MultiplexTable.MaxComponents && names.All(IsName)
                ? names
                : throw line.Error($"the header must name 1 to {MultiplexTable.MaxComponents} components");
        }

        throw new InputException(file, 1, "no header that names the columns slot, i, q");
    }

    private static int Chip(CsvRow row, string component) => row.WholeNumber(component) switch
    {
        1 => 0,
        -1 => 1,
        _ => throw row.Line.Error($"{component} is a sign: 1 or -1"),
    };

    [GeneratedRegex(@"apsis-multiplex\s+version\s+(?<version>\d+)(\s+with\s+(?<count>\d+))?", RegexOptions.IgnoreCase)]
    private static partial Regex Preamble();

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_-]{0,31}\z")]
    private static partial Regex Name();
}
