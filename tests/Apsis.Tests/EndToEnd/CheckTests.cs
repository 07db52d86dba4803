using System.Xml.Linq;

namespace Apsis.Tests.EndToEnd;

public sealed class CheckTests : IDisposable
{
    private const string Header = """{"format":"apsis-vectors","version":1,"seed":1,"cases":1}""";
    private const string Echo = """{"suite":"wire","name":"one","data":"01"}""";
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void VectorsDependOnTheSeedAlone()
    {
        string Vectors(string seed) => Tool.Run("vectors", "--suite", "navigation", "--seed", seed).Output;

        Assert.Equal(Vectors("3"), Vectors("3"));
        Assert.NotEqual(Vectors("3").Split('\n')[1], Vectors("4").Split('\n')[1]);
    }

    [Fact]
    public void AWrongExpectationIsShownAndExitsWithOne()
    {
        string vectors = Tool.Run("vectors", "--suite", "navigation").Output
            .Replace("\"rejected\":2", "\"rejected\":9").Replace("GPS across", "<b>[red]\\u001b across");

        ToolResult result = Tool.Run("check", _folder.Write("v.jsonl", vectors), "--junit", _folder.PathOf("r.xml"));

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("FAILED navigation, <b>[red]? across", result.Errors);
        XElement failure = XElement.Load(_folder.PathOf("r.xml")).Descendants("failure").Single();
        Assert.Equal("rejected: expected 9, got 2", (string)failure.Attribute("message"));
        Assert.StartsWith("<b>[red]?", (string)failure.Parent.Attribute("name"));
    }

    [Theory]
    [InlineData("<html>404</html>", "line 1: this is not a vector file")]
    [InlineData(Header, "line 1: cut short: 0 cases of the 1")]
    [InlineData(Header + "\n" + Echo + "\n" + Echo, "line 3: more cases than")]
    [InlineData(Header + "\n{\"suite\":\"wire\",\"name\":\"one\",\"da", "line 2: ")]
    [InlineData(Header + "\n{\"suite\":\"wire\",\"name\":\"one\"}", "line 2: a field is missing: 'data'")]
    [InlineData(Header + "\n{\"suite\":\"wire\",\"name\":\"one\",\"data\":\"0g\"}", "line 2: the field data is wrong")]
    [InlineData(Header + "\n{\"suite\":\"nope\"}", "line 2: 'nope' is not a suite")]
    [InlineData("{\"format\":\"apsis-vectors\",\"version\":2,\"seed\":1,\"cases\":1}", "line 1: version 2")]
    public void ABadFileIsRefusedWithItsLine(string text, string cause) =>
        Assert.Contains($"v.jsonl, {cause}", Tool.Refusal("check", _folder.Write("v.jsonl", text)));
}
