using System.CommandLine;
using Apsis.Host.Input;
using Apsis.Host.Output;

namespace Apsis.Cli;

/// <summary>The kinds of option and argument that commands take.</summary>
internal static class Define
{
    public static Option<T> Setting<T>(string name, T usual, string help, string? valueName = null) =>
        new(name) { Description = help, DefaultValueFactory = _ => usual, HelpName = valueName };

    public static Option<T> Needed<T>(string name, string help) => new(name) { Description = help, Required = true };

    public static Option<T> Optional<T>(string name, string help, string? valueName = null) =>
        new(name) { Description = help, HelpName = valueName };

    public static Option<bool> Flag(string name, string help) => Optional<bool>(name, help);

    /// <summary>To pass to <see cref="Invocation.OpenDevice"/>.</summary>
    public static Option<string> Target() =>
        Setting("--target", "sim", $"Where the firmware runs: {Host.Devices.Target.Usage}.");

    public static Option<long> Seed() => Setting("--seed", 1L, "Fixes every random choice.");

    public static Argument<string> Input(string name, string help) => new(name) { Description = help };

    public static Argument<string[]> Inputs(string name, string help) =>
        new(name) { Description = help, Arity = ArgumentArity.OneOrMore };

    /// <summary>An <c>--output</c> for <see cref="Invocation.WriteOutput"/>: a file, or <c>-</c>.</summary>
    public static Option<string?> Output(string help) => Written("--output", help, path =>
    {
        if (path != "-")
            OutputFile.CheckWritable(path);
    });

    /// <summary>As <see cref="Output"/>, and standard output unless the user names a file.</summary>
    public static Option<string?> OutputOrStandard()
    {
        Option<string?> option = Output("The file to write; - is standard output.");
        option.DefaultValueFactory = _ => "-";
        return option;
    }

    /// <summary>A file that is written beside the report on standard output.</summary>
    public static Option<string?> File(string name, string help) => Written(name, help, path =>
        OutputFile.CheckWritable(
            path != "-" ? path : throw new InputException($"{name} needs a file: standard output has the report")));

    public static Option<string?> Plot(string name, string help) =>
        Written(name, $"{help} (.svg or .png).", PlotFile.CheckWritable);

    /// <summary>A file that fails the check is refused with the other options, not after the work.</summary>
    public static Option<string?> Written(string name, string help, Action<string> check)
    {
        Option<string?> option = Optional<string?>(name, help, "file");
        if (name == "--output")
            option.Aliases.Add("-o");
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
