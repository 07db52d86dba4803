using System.Text.RegularExpressions;
using Apsis.Cli;
using Apsis.Host;

namespace Apsis.Tests.EndToEnd;

public class CommandLineTests
{
    public static TheoryData<string> Commands => [.. Catalog.Of<CliCommand>().Select(command => command.Path)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void EveryCommandHasHelpWithAnExample(string path)
    {
        ToolResult help = Tool.Run([.. path.Split(' '), "--help"]);

        Assert.Equal(0, help.ExitCode);
        Assert.Contains($"apsis {path}", help.Output.Split("Example:")[1]);
    }

    [Theory]
    [InlineData("frobnicate", "frobnicate")]
    [InlineData("check --target avr", "'avr' is not a target; use ")]
    [InlineData("check --target serial", "serial:PORT")]
    [InlineData("check --target tcp:localhost", "is not HOST:PORT")]
    [InlineData("check --seed many", "'many'")]
    [InlineData("check /no/such/file", "/no/such/file: no such file")]
    [InlineData("bench --cases 0", "--cases 0 is outside 1 to")]
    [InlineData("bench --kernel fft", "'fft' is not a kernel")]
    [InlineData("vectors --suite wire -o /no/such/folder/v.jsonl", "its folder does not exist")]
    public void BadUsageGetsOneLine(string arguments, string cause) =>
        Assert.Contains(cause, Tool.Refusal(arguments.Split(' ')));

    [Fact]
    public void TheDemoRunsOnTheEmulatedBoardAndCountsInstructions()
    {
        ToolResult demo = Tool.Run("demo", "--target", "qemu");

        Assert.Equal((0, ""), (demo.ExitCode, demo.Errors));
        Assert.Contains("Native runtime", demo.Output);
        string[] scenes = Regex.Split(demo.Output, @"\n\n\d\. ")[1..];
        Assert.Equal(4, scenes.Count(scene => scene.Contains("instructions")));
    }

    [Fact]
    public void ProgressShowsOnATerminalOnly()
    {
        string Shown(bool onScreen)
        {
            var errors = new StringWriter();
            using var progress =
                new Progress(new Terminal(Stream.Null, errors, onScreen, onScreen), "Work", 4, default);
            Thread.Sleep(300);
            progress.Report(1);
            return errors.ToString();
        }

        Assert.StartsWith("Work: 25 %", Shown(true));
        Assert.Empty(Shown(false));
    }
}
