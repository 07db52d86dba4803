using System.CommandLine;
using System.Text.RegularExpressions;
using Apsis.Host.Input;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Formats;

namespace Apsis.Cli.Orbits;

/// <summary>The options that say where an almanac is written, and in which format.</summary>
internal sealed class AlmanacOutput
{
    private static readonly string Names =
        string.Join(", ", WritableFormat.Writable.Select(format => format.Name.ToLowerInvariant()));
    private readonly Option<string?> _path = Define.Output("The almanac file to write; - is standard output.");
    private readonly Option<string?> _format = new("--to", "--format")
    {
        Description = $"The format to write: {Names}. By default the output's extension says.",
    };

    private readonly Option<bool> _skip =
        Define.Flag("--skip-unsupported", "Leave out satellites that the format cannot hold, instead of refusing.");

    public Symbol[] Symbols => [_path, _format, _skip];

    public bool IsAskedFor(Invocation invocation) => invocation.Has(_path) || invocation.Has(_format);

    public string PathOf(Invocation invocation) => invocation.Get(_path) ?? "-";

    /// <summary>The format; fails now, rather than after long work, if the options name none.</summary>
    public WritableFormat Check(Invocation invocation)
    {
        string path = PathOf(invocation);
        string? name = invocation.Get(_format) ?? (path == "-" && invocation.Json ? "json" : null);
        string extension = Path.GetExtension(path).ToLowerInvariant();
        WritableFormat format = WritableFormat.Writable.FirstOrDefault(each => name is null
                ? each.Extensions.Any(pattern => Regex.IsMatch(extension, $@"^\.{pattern}$"))
                : each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(name is null
                ? $"say which format to write with --to: {Names}"
                : $"--to {InputException.Quote(name)} is not a format that can be written: use {Names}");

        if (path == "-" && invocation.Json && format is not JsonAlmanacFormat)
            throw new InputException($"--json keeps standard output for JSON: give the {format.Name} an --output");
        return format;
    }

    /// <returns>The orbits that were written.</returns>
    public IReadOnlyList<Orbit> Write(Invocation invocation, WritableFormat format, IReadOnlyList<Orbit> orbits)
    {
        Orbit[] held = [.. orbits.Where(orbit => format.Refusal(orbit) is null)];
        if (orbits.Except(held).ToArray() is [var first, .. var others])
        {
            string more = others.Length > 0 ? $" and {others.Length} more" : "";
            string which = $"{first.Id}{more}: {format.Refusal(first)}";
            string remedies = held.Length > 0 ? "--sv, --skip-unsupported or --to json" : "--to json";
            if (held.Length == 0 || !invocation.Get(_skip))
                throw new InputException($"cannot write {which}; use {remedies}");
            invocation.Warn($"left out {which}");
        }

        invocation.WriteTextOutput(PathOf(invocation), text => format.Write(text, held, invocation.Warn));
        return held;
    }
}
