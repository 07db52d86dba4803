using System.CommandLine;
using Apsis.Design.Correlation;
using Apsis.Design.Families;
using Apsis.Host.Signals;

namespace Apsis.Cli.Families;

internal sealed class SiftCommand : FamilyCommand
{
    private readonly FamilySource _source = new();
    private readonly Option<int> _count = Define.Needed<int>("--count", "How many codes to keep.");
    private readonly Option<CorrelationKind> _kind =
        Define.Setting("--by", CorrelationKind.Odd, "The correlation to lower.");

    public SiftCommand()
        : base(
            "sift",
            "Keep the codes of a family that go best together. They keep their PRNs.",
            "apsis design family sift gps-l1ca --count 12 --by odd --output twelve.csv") =>
        Add([.. _source.Symbols, _count, _kind]);

    public override ExitCode Run(Invocation invocation)
    {
        CodeTable family = _source.Load(invocation);
        CheckSize(family.Codes.Count, family.Length);
        int count = invocation.Get(_count, 1, family.Codes.Count);
        byte[][] codes = [.. family.Codes.Select(code => code.Chips)];
        int[] kept = Work(invocation, "sifting", effort => Sifter.Sift(codes, count, invocation.Get(_kind), effort));
        return Finish(invocation, new CodeTable(kept.Select(i => family.Codes[i]), $"{family.Name}, sifted"));
    }
}
