namespace Apsis.Host.Orbits.Planning;

/// <summary>A sky plot in characters: north up, east right, the horizon outermost and rings 30 degrees apart.</summary>
internal static class TextSkyPlot
{
    private const int Radius = 12;  // In rows.
    private const int Stretch = 2;  // A character is about twice as tall as it is wide.
    private const int CentreRow = Radius + 1;
    private const int CentreColumn = Stretch * Radius + 4;

    // Where to try a name, as rows and columns from its true place, nearest first.
    private static readonly (int Row, int Column)[] Nudges =
    [
        .. from row in Enumerable.Range(-2, 5)
           from column in Enumerable.Range(-5, 11)
           orderby Math.Pow(Stretch * row, 2) + column * column
           select (row, column),
    ];

    /// <summary>Unhealthy satellites are in lower case. Those below the horizon are left out.</summary>
    public static IEnumerable<string> Draw(IEnumerable<SkyView> views)
    {
        char[][] grid = [.. Enumerable.Range(0, 2 * CentreRow + 1).Select(_ => Blank(2 * CentreColumn + 1))];
        foreach (int elevation in (int[])[0, 30, 60])
        {
            for (int azimuth = 0; azimuth < 360; azimuth += 5 + elevation / 6)
            {
                (int row, int column) = Place(azimuth, elevation);
                grid[row][column] = '.';
            }
        }

        grid[CentreRow][CentreColumn] = '+';
        (grid[0][CentreColumn], grid[^1][CentreColumn]) = ('N', 'S');
        (grid[CentreRow][0], grid[CentreRow][^1]) = ('W', 'E');

        foreach (SkyView view in views.Where(view => view.Look.Elevation >= 0))
            Label(grid, view);
        return grid.Select(row => new string(row).TrimEnd());
    }

    private static void Label(char[][] grid, SkyView view)
    {
        string name = view.Id.ToString();
        (int row, int column) = Place(view.Look.Azimuth, view.Look.Elevation);
        bool IsFree(int r, int c) =>
            r >= 0 && r < grid.Length && c >= 2 && c + 2 < grid[r].Length
            && !grid[r][(c - 2)..(c + 3)].Any(char.IsAsciiLetterOrDigit);

        (int down, int right) = Nudges.FirstOrDefault(nudge => IsFree(row + nudge.Row, column + nudge.Column));
        name.CopyTo(grid[row + down].AsSpan(column + right - 1));
        if (!view.Healthy)
            grid[row + down][column + right - 1] = char.ToLowerInvariant(name[0]);
    }

    private static (int Row, int Column) Place(double azimuth, double elevation)
    {
        (double east, double north) = Math.SinCos(azimuth * Units.Degree);
        double radius = Radius * (90 - elevation) / 90;
        return (CentreRow - (int)Math.Round(radius * north), CentreColumn + (int)Math.Round(Stretch * radius * east));
    }

    private static char[] Blank(int width) => [.. Enumerable.Repeat(' ', width)];
}
