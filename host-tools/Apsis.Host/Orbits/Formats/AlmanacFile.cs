using Apsis.Host.Input;

namespace Apsis.Host.Orbits.Formats;

/// <summary>A user's file, unpacked, for the formats to look at.</summary>
internal sealed class AlmanacFile(string name, byte[] content)
{
    /// <summary>The limit after unpacking; a day of every system's navigation messages is about 10 MB.</summary>
    public const int MaxBytes = 128 << 20;

    public const int MaxLines = 2_000_000;

    private const int HeadLines = 60;

    public string Name => name;

    public byte[] Content => content;

    /// <summary>The first lines that hold anything; none for a binary file.</summary>
    public IReadOnlyList<TextLine> Head => field ??= ReadHead();

    /// <summary>All lines but blank ones and comments.</summary>
    public IReadOnlyList<TextLine> Lines => field ??=
        Filled().Take(MaxLines + 1).ToArray() is { Length: <= MaxLines } lines
            ? lines
            : throw new InputException(name, $"longer than the limit of {MaxLines} lines");

    /// <summary>Why the file has no head, if that is because it is not text.</summary>
    public InputException? TextFault { get; private set; }

    public static AlmanacFile Open(string path) => new(InputFile.NameOf(path), InputFile.ReadAll(path, MaxBytes));

    /// <summary>Whether lines with these counts of numbers follow one another near the top.</summary>
    public bool HasShape(params int[] counts) =>
        Head.Select(line => new Fields(line).Numbers).ToArray().AsSpan().IndexOf(counts) >= 0;

    // A spreadsheet writes an empty row as its separators.
    private IEnumerable<TextLine> Filled() => TextFile.Lines(name, content)
        .Where(line => !line.IsBlankOrComment && line.Text.AsSpan().ContainsAnyExcept(";, \t"));

    private TextLine[] ReadHead()
    {
        try
        {
            return [.. Filled().Take(HeadLines)];
        }
        catch (InputException fault)
        {
            TextFault = fault;
            return [];
        }
    }
}
