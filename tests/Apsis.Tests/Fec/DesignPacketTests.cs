namespace Apsis.Tests.Fec;

public class DesignPacketTests
{
    [Fact]
    public void TheMeansAreThoseOfTheThesis()
    {
        var rows = Tool.Json("design", "packet", "--bch", "16", "--frames", "21");

        Assert.Equal(
            [442.857, 472.381, 487.143, 546.190, 590.476, 634.762, 715.952, 789.762],
            rows.Select(row => Math.Round(row.Number("padded_bits"), 3)));
        Assert.Equal(60.667, rows[3].Number("padding_bits"), 3);
        Assert.Equal(485.524, rows[3].Number("sent_bits"), 3);
    }

    [Fact]
    public void AStrongerInnerCodeSendsMoreAndLosesLess()
    {
        var rows = Tool.Json("design", "packet", "--length", "12", "--bch", "16,11", "--rs", "23", "--frames", "3000");

        Assert.Equal([266, 396], rows.Select(row => row.Number("sent_bits")));
        Assert.InRange(rows[0].Number("loss"), 0.22, 0.28);
        Assert.InRange(rows[1].Number("loss"), 0.005, 0.04);
        Assert.All(rows, row => Assert.True(row.Flag("unbeaten")));
    }

    [Fact]
    public void WeightsFallWithLengthAndABeatenPairIsMarked()
    {
        string[] command =
            ["design", "packet", "--length", "12-13", "--bch", "16", "--rs", "23,15", "--channel", "bsc:0"];

        var means = Tool.Json([.. command, "--decay", "0.5", "--frames", "2"]);
        var lengths = Tool.Json([.. command, "--each-length", "--frames", "2"]);

        Assert.Equal(((2 * 266) + 289) / 3.0, means[0].Number("sent_bits"), 6);
        Assert.Equal([true, true, false, false], lengths.Select(row => row.Flag("unbeaten")));
    }

    [Theory]
    [InlineData("--length", "8-32")]
    [InlineData("--length", "20-12")]
    [InlineData("--length", "")]
    [InlineData("--bch", "16,15")]
    [InlineData("--rs", "x")]
    [InlineData("--channel", "bsc:0.1,0.2")]
    [InlineData("--candidates", "300")]
    [InlineData("--frames", "0")]
    public void NamesTheOptionThatIsWrong(string option, string value) =>
        Assert.Contains(option, Tool.Refusal("design", "packet", option, value));
}
