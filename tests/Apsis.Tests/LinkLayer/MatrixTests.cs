using Apsis.Design.LinkLayer;
using Apsis.Host;
using Apsis.Host.Input;
using Apsis.Host.Pages;

namespace Apsis.Tests.LinkLayer;

public class MatrixTests
{
    private const string Hamming = "7 3\n3 4\n2 2 2 3 1 1 1\n4 4 4\n1 2 0\n1 3 0\n2 3 0\n1 2 3\n1 0 0\n2 0 0\n3 0 0\n"
        + "1 2 4 5\n1 3 4 6\n2 3 4 7\n";

    [Theory]
    [InlineData(8)]
    [InlineData(33)]
    [InlineData(48)]
    public void AnyConsecutivePagesOfADesignedCodeGiveTheMessage(int pages)
    {
        ParityMatrix matrix = Design(pages);
        byte[][] sent = PageCodeModel.Encode(matrix, new SeededRandom(1).Bytes(2 * pages))!;
        for (int start = 0; start < 2 * pages; start++)
        {
            Dictionary<int, byte[]> window =
                Enumerable.Range(start, pages)
                    .ToDictionary(page => page % sent.Length, page => sent[page % sent.Length]);
            Assert.Equal(sent, PageCodeModel.Solve(matrix, window));
        }
    }

    [Theory]
    [InlineData(48)]
    [InlineData(192)]
    public void OrderingMakesEveryStartGood(int pages)
    {
        var unordered =
            new ParityMatrix(pages, EdgeGrowth.Build(pages, MatrixDesign.DefaultWeights, new SeededRandom(1))!);
        Assert.InRange(MatrixDesign.GoodStarts(unordered), 2, pages);
        ParityMatrix matrix = Design(pages);
        Assert.Equal(2 * pages, MatrixDesign.GoodStarts(matrix));
        Assert.Equal(pages * 7 / 4, matrix.Columns.Count(column => column.Length == 3));
        Assert.Equal(pages / 4, matrix.Columns.Count(column => column.Length == 5));
    }

    [Fact]
    public void DensityEvolutionGivesTheKnownThresholdOfTheRegular36Code()
    {
        int[][] columns = [.. Enumerable.Range(0, 12).Select(page => page % 2 == 0 ? new[] { 0, 1, 2 } : [3, 4, 5])];
        Assert.Equal(0.4294, MatrixDesign.PeelingThreshold(new ParityMatrix(6, columns)), 0.00005);
    }

    [Fact]
    public void ADesignedMatrixIsWrittenAndReadBack()
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("h.alist");
        string designed =
            Tool.Json("design", "link-layer", "--pages", "20", "--trials", "50", "-o", path)[0].GetRawText();
        Assert.Equal(designed, Tool.Json("design", "link-layer", "--matrix", path, "--trials", "50")[0].GetRawText());
    }

    [Fact]
    public void AnAlistIsReadWithOrWithoutPaddingAndWrittenWithIt()
    {
        var text = new StringWriter { NewLine = "\n" };
        AlistFile.Write(text, Read("Hamming code\r\n" + Hamming.Replace(" 0", "", StringComparison.Ordinal)));
        Assert.Equal(Hamming, text.ToString());
    }

    [Fact]
    public void AnAlistCutOrChangedAnywhereIsRefusedOrMeansTheSame()
    {
        for (int at = 0; at < Hamming.Length - 1; at++)
        {
            Assert.Throws<InputException>(() => Read(Hamming[..at]));
            foreach (char letter in "0137x \n")
            {
                ParityMatrix? read = null;
                if (Record.Exception(() => read = Read(Hamming[..at] + letter + Hamming[(at + 1)..])) is { } error)
                    Assert.IsType<InputException>(error);
                else
                    Assert.Equal(Read(Hamming).Columns, read!.Columns);
            }
        }
    }

    private static ParityMatrix Design(int pages) =>
        MatrixDesign.Design(pages, MatrixDesign.DefaultWeights, 1, CancellationToken.None)!;

    private static ParityMatrix Read(string text)
    {
        using var folder = new TempFolder();
        return AlistFile.Read(folder.Write("h.alist", text));
    }
}
