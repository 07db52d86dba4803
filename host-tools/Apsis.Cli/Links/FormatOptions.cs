using System.CommandLine;
using Apsis.Host.Input;

namespace Apsis.Cli.Links;

/// <summary>The options that <c>encode</c> and <c>decode</c> share.</summary>
internal static class FormatOptions
{
    private const int MaxColumn = 1000;

    public static Option<int?> Column() => Define.Optional<int?>(
        "--column", "With --hex: the field of each line that holds the hex, counted from 1.", "n");

    public static int? ReadColumn(Invocation invocation, Option<int?> column, bool hex) =>
        hex || !invocation.Has(column)
            ? invocation.Get(column, 1, MaxColumn)
            : throw new InputException("--column needs --hex");

    /// <summary>An option that takes the name of a member of <typeparamref name="T"/>, in lower case.</summary>
    public static Option<string> Choice<T>(string name, string description)
        where T : struct, Enum => new(name) { Description = description, HelpName = string.Join('|', Names<T>()) };

    /// <returns>Null if the option was not given.</returns>
    public static T? Read<T>(Invocation invocation, Option<string> option)
        where T : struct, Enum
    {
        if (!invocation.Has(option))
            return null;
        string text = invocation.Get(option);
        return Names<T>().Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw new InputException(
                $"{option.Name} takes {string.Join(", ", Names<T>())}, not {InputException.Quote(text)}");
    }

    private static IEnumerable<string> Names<T>()
        where T : struct, Enum => Enum.GetNames<T>().Select(name => name.ToLowerInvariant());
}
