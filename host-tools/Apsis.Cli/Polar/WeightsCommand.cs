using System.CommandLine;
using Apsis.Design.Polar;
using Apsis.Host.Input;
using Apsis.Host.Polar.Links;

namespace Apsis.Cli.Polar;

internal sealed class WeightsCommand : PolarCommand
{
    private readonly Option<int?> _maxWeight =
        Define.Optional<int?>("--max-weight", "Count up to this weight; by default, only at the minimum distance.");
    private readonly Option<long> _maxNodes =
        Define.Setting("--max-nodes", 200_000_000L, "Give up after this many nodes.");

    public WeightsCommand()
        : base(
            "weights",
            "Count a code's light codewords exactly.",
            "apsis design polar weights pac:128,64 --max-weight 20") => Add(_maxWeight, _maxNodes);

    protected override void Run(Invocation invocation, PolarScheme scheme)
    {
        long nodes = invocation.Get(_maxNodes, 1, long.MaxValue);
        int? limit = invocation.Get(_maxWeight, 1, scheme.Code.Length);
        using Progress progress = invocation.StartProgress("nodes", 0);
        WeightCounter counter = new(scheme.Code, nodes, visited => progress.Report(visited));
        long[] counts = (limit is null ? counter.CountLightest() : counter.Count(limit.Value))
            ?? throw new InputException($"{nodes} nodes were not enough; raise --max-nodes or lower --max-weight");
        foreach ((int weight, long count) in counts.Index().Skip(1).Where(entry => entry.Item > 0))
            invocation.Report.Add(new Row { { "weight", weight }, { "codewords", count } });

        if (counts.Sum() == 1)
            invocation.Note($"No codeword has a weight from 1 to {limit}.");
    }
}
