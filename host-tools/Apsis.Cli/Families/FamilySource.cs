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
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> _prns = CodeOptions.PrnListOption();

    public Symbol[] Symbols => [_names, _prns];

    /// <summary>The codes of one source keep their PRNs; those of several are numbered afresh.</summary>
    public CodeTable Load(Invocation invocation)
    {
        string[] names = invocation.Get(_names);
        int[]? prns = CodeOptions.Prns(invocation, _prns);
        CodeTable[] tables = [.. names.Select(Open).Select(table => Choose(table, prns))];
        if (Array.Find(tables, table => table.Length != tables[0].Length) is { } odd)
            throw new InputException(
                odd.Name, $"{odd.Length} chips a code, where {tables[0].Name} has {tables[0].Length}");

        IEnumerable<Code> codes = tables.SelectMany(table => table.Codes);
        return new CodeTable(
            tables.Length == 1 ? codes : codes.Select((code, i) => code with { Prn = i + 1 }),
            string.Join(" + ", names.Select(Path.GetFileName)));
    }

    private static CodeTable Open(string name) => name == "-" || Path.Exists(name) || name.AsSpan().ContainsAny("./\\")
        ? CodeTable.Read(name)
        : CodeCatalog.Load(name);

    private static CodeTable Choose(CodeTable table, int[]? prns) =>
        prns is null ? table : new(prns.Select(prn => new Code(prn, table.Find(prn))), table.Name);
}
