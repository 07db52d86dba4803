using System.CommandLine;
using Apsis.Design.Polar;
using Apsis.Host;
using Apsis.Host.Input;
using Apsis.Host.Polar.Links;

namespace Apsis.Cli.Polar;

internal sealed class EvolveCommand : PolarCommand
{
    private readonly CodeOutput _output = new();
    private readonly Option<long> _seed = Define.Seed();
    private readonly Option<int> _rounds = Define.Setting("--rounds", 20, "Generations, 0 to 100,000.");
    private readonly Option<int> _population =
        Define.Setting("--population", 16, "Sets kept and bred in each, 2 to 1,000.");
    private readonly Option<long> _maxNodes =
        Define.Setting("--max-nodes", 2_000_000L, "Drop a set that needs more nodes.");

    public EvolveCommand()
        : base(
            "evolve",
            "Breed rate profiles for the largest minimum distance and the fewest words at it.",
            "apsis design polar evolve pac:64,32 -o bred.polar") =>
                Add(_rounds, _population, _maxNodes, _seed, _output.Option);

    protected override void Run(Invocation invocation, PolarScheme scheme)
    {
        if (scheme.Code.Dependencies.Count > 0)
            throw new InputException("the search is for a convolution without feedback, not for dynamic frozen bits");

        int rounds = invocation.Get(_rounds, 0, 100_000);
        using Progress progress = invocation.StartProgress("breeding", rounds);
        GeneticSearch search = new(
            invocation.Get(_population, 2, 1000),
            invocation.Get(_maxNodes, 1, long.MaxValue),
            new SeededRandom(invocation.Get(_seed)),
            round => progress.Report(round));
        (GeneticSearch.Candidate founder, GeneticSearch.Candidate best) = search.Run(scheme.Code, rounds)
            ?? throw new InputException("no starting profile could be counted; raise --max-nodes");
        Row findings = new()
        {
            { "start_distance", founder.Distance },
            { "start_codewords", founder.Multiplicity },
            { "distance", best.Distance },
            { "codewords", best.Multiplicity },
        };
        _output.Finish(invocation, best.Code, findings);
    }
}
