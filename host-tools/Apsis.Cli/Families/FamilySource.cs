using System.CommandLine;
using Apsis.Cli.Signals;
using Apsis.Host.Input;
using Apsis.Host.Signals;

namespace Apsis.Cli.Families;

/// <summary>The arguments that name an existing family: built-in codes or code tables, and a choice of PRNs.</summary>
internal sealed class FamilySource
{
    private readonly Argument<string[]> _names = new("family")
    {
        Description = $"Code tables, or built-in codes: {CodeCatalog.Names}. Several make one family.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string?> _table = Define.Optional<string?>(
        "--codes", "A code table: the family itself, or the codes of a signal that has no generator.", "file");
    private readonly Option<string[]> _prns = SignalOptions.PrnListOption();

    public Symbol[] Symbols => [_names, _table, _prns];

    /// <summary>The codes of one source keep their PRNs; those of several are numbered afresh.</summary>
    public CodeTable Load(Invocation invocation)
    {
        CodeTable? given = invocation.Get(_table) is { } path ? CodeTableFile.Read(path) : null;
        IEnumerable<CodeTable> whole = invocation.Get(_names) is [_, ..] names
            ? names.Select(name => IsFile(name) ? CodeTableFile.Read(name) : CodeCatalog.Load(name, given))
            : [given ?? throw new InputException("name a code table or built-in codes; see --help")];
        int[]? prns = SignalOptions.Prns(invocation, _prns);
        CodeTable[] tables = [.. whole.Select(table => Choose(table, prns))];
        if (Array.Find(tables, table => table.Length != tables[0].Length) is { } odd)
            throw new InputException(
                odd.Name, $"{odd.Length} chips a code, where {tables[0].Name} has {tables[0].Length}");

        IEnumerable<Code> codes = tables.SelectMany(table => table.Codes);
        return new CodeTable(
            tables.Length == 1 ? codes : codes.Select((code, i) => code with { Prn = i + 1 }),
            string.Join(" + ", tables.Select(table => Path.GetFileName(table.Name))));
    }

    private static bool IsFile(string name) => name == "-" || File.Exists(name) || name.AsSpan().ContainsAny("./\\");

    private static CodeTable Choose(CodeTable table, int[]? prns) =>
        prns is null ? table : new(prns.Select(prn => new Code(prn, table.Find(prn))), table.Name);
}
