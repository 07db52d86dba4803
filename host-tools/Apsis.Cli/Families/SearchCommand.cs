using System.CommandLine;
using Apsis.Design;
using Apsis.Design.Correlation;
using Apsis.Design.Families;

namespace Apsis.Cli.Families;

/// <summary>A command that grows a family from candidates within limits.</summary>
internal abstract class SearchCommand : FamilyCommand
{
    private readonly Option<int> _count = Define.Needed<int>("--count", "How many codes to find.");
    private readonly Option<int?> _autoEven = Limit("--auto-even", "even sidelobe");
    private readonly Option<int?> _autoOdd = Limit("--auto-odd", "odd sidelobe");
    private readonly Option<int?> _crossEven = Limit("--cross-even", "even cross-correlation");
    private readonly Option<int?> _crossOdd = Limit("--cross-odd", "odd cross-correlation");

    protected SearchCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => Add(_count, _autoEven, _autoOdd, _crossEven, _crossOdd);

    /// <summary>Runs the search, lists what defines each code found, and finishes with the family.</summary>
    protected ExitCode Search<TCode>(
        Invocation invocation, string name, int length, SearchLimits defaults,
        Func<int, SearchLimits, Effort, List<TCode>> search, Func<TCode, byte[]> chips, Func<int, TCode, Row> describe)
    {
        int count = invocation.Get(_count, 1, FamilyAnalysis.MaxCodes);
        CheckSize(count, length);
        var limits = new SearchLimits(
            Get(_autoEven) ?? defaults.AutoEven, Get(_autoOdd) ?? defaults.AutoOdd,
            Get(_crossEven) ?? defaults.CrossEven, Get(_crossOdd) ?? defaults.CrossOdd);
        List<TCode> found = Work(invocation, "searching", effort => search(count, limits, effort));
        foreach ((int i, TCode code) in found.Index())
            invocation.Report.Add(describe(i + 1, code));
        if (found.Count > 0)
        {
            invocation.Report.Say();
            Finish(invocation, Numbered(found.Select(chips), name));
        }

        if (found.Count == count)
            return ExitCode.Done;
        invocation.Note($"Only {found.Count} of {count} codes meet the limits. Raise some of "
            + $"--auto-even {limits.AutoEven} --auto-odd {limits.AutoOdd} "
            + $"--cross-even {limits.CrossEven} --cross-odd {limits.CrossOdd}.");
        return ExitCode.CheckFailed;

        int? Get(Option<int?> limit) => invocation.Get(limit, 0, length);
    }

    private static Option<int?> Limit(string name, string what) =>
        Define.Optional<int?>(name, $"The largest {what} in chips; by default that of L1C, scaled to the length.");
}
