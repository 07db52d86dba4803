using System.CommandLine;
using Apsis.Host.Input;
using Apsis.Host.Output;

namespace Apsis.Cli;

/// <summary>The <c>--output</c> and <c>--plot</c> of a design tool, whose standard output is its report.</summary>
internal static class DesignFiles
{
    public static Option<string?> Output(string description) => Checked(
        new("--output", "-o") { Description = description },
        path => OutputFile.CheckWritable(path != "-" ? path : throw new InputException(
            "--output needs a file, since standard output carries the report")));

    public static Option<string?> Plot(string description) =>
        Checked(new("--plot") { Description = $"{description} (.svg or .png)." }, PlotFile.CheckWritable);

    // A file that cannot be written is refused with the other options, not after the work.
    private static Option<string?> Checked(Option<string?> option, Action<string> check)
    {
        option.HelpName = "file";
        option.Validators.Add(result =>
        {
            try
            {
                if (result.Tokens is [{ Value: string path }])
                    check(path);
            }
            catch (InputException error)
            {
                result.AddError(error.Message);
            }
        });
        return option;
    }
}
