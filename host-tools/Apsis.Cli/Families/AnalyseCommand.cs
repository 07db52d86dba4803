using Apsis.Host.Signals;

namespace Apsis.Cli.Families;

internal sealed class AnalyseCommand : FamilyCommand
{
    private readonly FamilySource _source = new();

    public AnalyseCommand()
        : base(
            "analyse",
            "Measure the even, odd and aperiodic correlation and the balance of any family.",
            "apsis design family analyse gps-l1ca --prn 1-32 --plot ca.svg")
    {
        Add(_source.Symbols);
        Definition.Aliases.Add("analyze");
    }

    public override ExitCode Run(Invocation invocation)
    {
        CodeTable family = _source.Load(invocation);
        CheckSize(family.Codes.Count, family.Length);
        return Finish(invocation, family);
    }
}
