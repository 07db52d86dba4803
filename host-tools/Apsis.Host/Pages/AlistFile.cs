using Apsis.Fec.Pages;
using Apsis.Host.Input;

namespace Apsis.Host.Pages;

/// <summary>A sparse matrix in MacKay's alist format, which most LDPC tools read and write.</summary>
/// <remarks>
/// Lines: columns and rows; the largest weight of each; the columns' weights; the rows' weights; then the places of
/// the ones in each column and in each row, counted from 1 and perhaps padded with zeros.
/// </remarks>
internal static class AlistFile
{
    private const int MaxLinesAbove = 100;

    public static void Write(TextWriter text, ParityMatrix matrix)
    {
        IReadOnlyList<int[]>[] both = [matrix.Columns, matrix.Rows()];
        text.WriteLine($"{matrix.Pages} {matrix.Checks}");
        text.WriteLine(string.Join(' ', both.Select(Widest)));
        foreach (IReadOnlyList<int[]> lists in both)
            text.WriteLine(string.Join(' ', lists.Select(list => list.Length)));
        foreach (IReadOnlyList<int[]> lists in both)
        {
            int widest = Widest(lists);
            foreach (int[] list in lists)
                text.WriteLine(string.Join(' ', list.Select(place => place + 1).Concat(new int[widest - list.Length])));
        }

        static int Widest(IReadOnlyList<int[]> lists) => lists.Max(list => list.Length);
    }

    public static ParityMatrix Read(string path)
    {
        using IEnumerator<TextLine> lines = TextFile.Lines(path)
            .Where(line => !line.IsBlankOrComment)
            .SkipWhile((line, above) => above < MaxLinesAbove && !Words(line).All(word => word.All(char.IsAsciiDigit)))
            .GetEnumerator();
        var line = new TextLine(InputFile.NameOf(path), 1, "");
        int[] size = Next("the numbers of columns and rows", 2, PageDecoder.MaxPages);
        if (size[1] >= size[0])
            throw line.Error("a page code has more columns than rows, and the columns are counted first");

        _ = Next("the largest weights", 2, size[0]);
        int[] columnWeights = Next("the columns' weights", size[0], byte.MaxValue);
        if (columnWeights.Sum() > short.MaxValue)
            throw line.Error($"a matrix has at most {short.MaxValue} ones");

        int[] rowWeights = Next("the rows' weights", size[1], size[0]);
        var matrix =
            new ParityMatrix(size[1], [.. columnWeights.Select(weight => Places("a column", weight, size[1]))]);
        foreach ((int weight, int[] row) in rowWeights.Zip(matrix.Rows()))
        {
            if (!Places("a row", weight, size[0]).SequenceEqual(row))
                throw line.Error("this row disagrees with the columns above");
        }

        return lines.MoveNext() ? throw lines.Current.Error("there is more after the last row") : matrix;

        int[] Places(string what, int weight, int limit)
        {
            int[] places = [.. Next($"the ones of {what}", weight, limit).Select(place => place - 1).Order()];
            return places.Distinct().Count() == weight ? places : throw line.Error($"{what} lists a place twice");
        }

        int[] Next(string what, int count, int max)
        {
            line = lines.MoveNext() ? lines.Current : throw line.Error($"the file ends before {what}");
            int[] numbers =
                [.. Words(line).Select(word => line.ParseInteger(word, "the number", 0, max)).Where(n => n > 0)];
            return numbers.Length == count
                ? numbers
                : throw line.Error($"{numbers.Length} numbers above 0 where {what} need {count}");
        }
    }

    private static string[] Words(TextLine line) =>
        line.Text.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
}
