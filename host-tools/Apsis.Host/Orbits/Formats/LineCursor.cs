using Apsis.Host.Input;

namespace Apsis.Host.Orbits.Formats;

/// <summary>Walks through the lines of a format whose records have a fixed number of them.</summary>
internal sealed class LineCursor(IReadOnlyList<TextLine> lines, int start)
{
    private int _next = start;

    public bool AtEnd => _next >= lines.Count;

    /// <summary>Starts below any title. A damaged record is still mostly numbers, so it is not passed over.</summary>
    public static LineCursor AtData(IReadOnlyList<TextLine> lines) => new(lines, CountTitleLines(lines));

    public static int CountTitleLines(IReadOnlyList<TextLine> lines) =>
        lines.TakeWhile(line => !new Fields(line).IsMostlyNumbers).Count();

    public TextLine Peek() => lines[_next];

    public TextLine Next(string what) =>
        AtEnd ? throw lines[^1].Error($"the file is cut short: it ends before {what}") : lines[_next++];

    public Fields Next(int count, string what) => new Fields(Next(what)).Expect(count, what);

    /// <summary>A line that holds one whole number.</summary>
    public int NextInteger(string what, int min, int max) => Next(1, what).Integer(0, what, min, max);
}
