using System.Globalization;
using System.Text.RegularExpressions;
using Apsis.Host.Input;
using Apsis.Host.Output;

namespace Apsis.Host.Signals;

/// <summary>A code table as CSV (docs/signals.md).</summary>
internal static partial class CodeTableFile
{
    private const int Version = 1;
    private const int MaxLength = 1 << 20;
    private const int MaxChips = 1 << 27;
    private const int MaxPrn = CodeTable.MaxPrn;

    public static CodeTable Read(string path) => Read(InputFile.NameOf(path), TextFile.Lines(path));

    public static CodeTable Read(string name, IEnumerable<TextLine> lines)
    {
        List<Code> codes = [];
        HashSet<int> prns = [];
        int? promised = null;
        foreach (CsvRow row in CsvFile.Rows(name, lines.Select(line => ReadTitle(line, ref promised)), "chips_hex"))
        {
            string? column = row.Has("prn") ? "prn" : row.Has("index") ? "index" : null;
            var code = new Code(column is null ? codes.Count + 1 : row.WholeNumber(column, 0, MaxPrn), ReadChips(row));
            if (!prns.Add(code.Prn))
                throw row.Line.Error($"PRN {code.Prn} appears twice");
            if (codes.Count > 0 && code.Chips.Length != codes[0].Chips.Length)
                throw row.Line.Error($"{code.Chips.Length} chips, where the first code has {codes[0].Chips.Length}");
            if (codes.Count > MaxPrn || (codes.Count + 1L) * code.Chips.Length > MaxChips)
                throw row.Line.Error($"a table holds at most {MaxPrn} codes and {MaxChips} chips");
            codes.Add(code);
        }

        if (codes.Count < promised)
            throw new InputException(name, $"{codes.Count} codes, where its first line promises {promised}");
        return codes.Count > 0 ? new CodeTable(codes, name) : throw new InputException(name, "the table has no codes");
    }

    /// <param name="comment">A line that says where the codes come from.</param>
    public static void Write(TextWriter text, CodeTable table, string? comment = null)
    {
        text.WriteLine($"# Apsis code table version {Version} with {table.Codes.Count} codes");
        if (comment is not null)
            text.WriteLine($"# {Printable.Of(comment)}");
        text.WriteLine("prn,length,chips_hex");

        // The prefix stops a spreadsheet from taking a short code such as 04E1 for a number.
        foreach (Code code in table.Codes)
            text.WriteLine(FormattableString.Invariant($"{code.Prn},{code.Chips.Length},0x{Chips.ToHex(code.Chips)}"));
    }

    [GeneratedRegex(@"apsis\s+code\s+table\s+version\s+(\d{1,9})(?:\s+with\s+(\d{1,9}))?", RegexOptions.IgnoreCase)]
    private static partial Regex Title();

    private static TextLine ReadTitle(TextLine line, ref int? promised)
    {
        if (Title().Match(line.Text) is not { Success: true } title)
            return line;
        FormatVersion.Check(line, line.ParseInteger(title.Groups[1].Value, "the version"), Version);
        promised = int.TryParse(title.Groups[2].Value, CultureInfo.InvariantCulture, out int count) ? count : null;
        return line;
    }

    private static byte[] ReadChips(CsvRow row)
    {
        string digits = Hex.Digits(row["chips_hex"])
            ?? throw row.Line.Error($"chips_hex {InputException.Quote(row["chips_hex"])} is not hexadecimal");
        int length = row.Has("length") ? row.WholeNumber("length", 1, MaxLength) : 4 * digits.Length;
        if (length is 0 or > MaxLength)
            throw row.Line.Error($"a code has 1 to {MaxLength} chips");
        if (digits.Length != (length + 3) / 4 && digits.Length != (length + 7) / 8 * 2)
            throw row.Line.Error($"{digits.Length} hex digits, where {length} chips take {(length + 3) / 4}");

        byte[] packed = Convert.FromHexString(digits.Length % 2 == 0 ? digits : digits + "0");
        byte[] chips = Chips.Unpack(packed, length);
        return packed[^1] == Chips.Pack(chips[((length - 1) / 8 * 8)..])[0]
            ? chips
            : throw row.Line.Error("bits are set after the last chip; pad on the right, with zeros");
    }
}
