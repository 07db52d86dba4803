using Apsis.Fec.Pages;

namespace Apsis.Host.Pages;

/// <summary>The parity-check matrix of a page code: message pages first, then a parity page per check.</summary>
/// <param name="Checks">The number of rows.</param>
/// <param name="Columns">For each page, the checks that it is in, ascending.</param>
internal sealed record ParityMatrix(int Checks, IReadOnlyList<int[]> Columns)
{
    public int Pages => Columns.Count;

    public int MessagePages => Pages - Checks;

    /// <summary>For each check, the pages that XOR to zero, ascending.</summary>
    public int[][] Rows()
    {
        ILookup<int, int> pages = Columns
            .SelectMany((checks, page) => checks.Select(check => (check, page)))
            .ToLookup(one => one.check, one => one.page);
        return [.. Enumerable.Range(0, Checks).Select(check => pages[check].ToArray())];
    }

    public PageDecoder CreateDecoder(int pageBytes) => new(
        Checks,
        [.. Columns.Select(checks => (byte)checks.Length)],
        [.. Columns.SelectMany(checks => checks).Select(check => (short)check)],
        pageBytes);
}
