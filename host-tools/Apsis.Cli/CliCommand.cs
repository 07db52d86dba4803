using System.CommandLine;

namespace Apsis.Cli;

/// <summary>A command of <c>apsis</c>. Each subclass is found and listed by itself.</summary>
/// <param name="path">The words that call it, such as <c>almanac fit</c>.</param>
/// <param name="examples">Whole command lines, for the help.</param>
internal abstract class CliCommand(string path, string description, params string[] examples)
{
    public string Path => path;

    public IReadOnlyList<string> Examples => examples;

    public Command Definition { get; } = new(path.Split(' ')[^1], description);

    public abstract ExitCode Run(Invocation invocation);

    protected void Add(params Symbol[] symbols)
    {
        foreach (Symbol symbol in symbols)
        {
            if (symbol is Option option)
                Definition.Add(option);
            else
                Definition.Add((Argument)symbol);
        }
    }
}
