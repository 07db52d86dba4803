using Apsis.Host;
using Apsis.Host.Polar.Codes;

namespace Apsis.Design.Polar;

/// <summary>
/// Breeds information sets for the best low-weight spectrum, after Tonnellier and Gross (2021), who leave the
/// operators open. A larger minimum distance wins, and then fewer words at that distance.
/// </summary>
/// <remarks>
/// The spectrum is what a long list or a Fano search is limited by. It says nothing of how long a list.
/// </remarks>
/// <param name="population">How many sets survive each round, and how many offspring are tried in it.</param>
/// <param name="maxNodes">The effort allowed for one spectrum. A set that needs more is dropped.</param>
/// <param name="random">The source of every choice.</param>
/// <param name="progress">Called now and then with the rounds done.</param>
internal sealed class GeneticSearch(int population, long maxNodes, SeededRandom random, Action<int> progress)
{
    // Mutations exchange positions this near the edge of the set, by row weight and then reliability.
    private const int Reach = 24;
    private const double FoundersEbN0Db = 2;
    private static readonly string[] Founders = ["rm", "rm-polar", "gaussian", "pw"];

    private readonly HashSet<string> _seen = [];

    /// <summary>
    /// Starts from a code's own profile and the standard ones, and keeps the rest of the code as it is.
    /// </summary>
    /// <returns>The best at the start and at the end, or null if no starting set could be counted.</returns>
    public (Candidate Founder, Candidate Best)? Run(CodeDesign code, int rounds)
    {
        double meanRatio = BitChannels.MeanRatio((double)code.DataBits / code.Length, FoundersEbN0Db);
        bool[] Standard(string name) => InformationSets.ByName(name, code.Length, code.Positions.Length, meanRatio);
        List<Candidate> living = Fittest([], [code.Information, .. Founders.Select(Standard)], code, 0);
        if (living is not [Candidate founder, ..])
            return null;

        for (int round = 0; round < rounds; round++)
            living = Fittest(living, [.. Enumerable.Range(0, population).Select(_ => Breed(living))], code, round);

        return (founder, living[0]);
    }

    private static (int, double) Merit(int index) => (BitChannels.Ones(index), BitChannels.PolarisationWeight(index));

    private List<Candidate> Fittest(List<Candidate> living, bool[][] newcomers, CodeDesign code, int round)
    {
        IEnumerable<Candidate> judged =
            from set in newcomers
            where _seen.Add(InformationSets.ToMask(set)) && (!code.Systematic || InformationSets.IsClosedUpwards(set))
            let design = code with { Information = set }
            let counts = new WeightCounter(design, maxNodes, _ => progress(round)).CountLightest()
            where counts is not null
            select new Candidate(design, counts.Length - 1, counts[^1]);
        return [.. living.Concat(judged).OrderBy(each => (-each.Distance, each.Multiplicity)).Take(population)];
    }

    // A child keeps what its parents share, fills up at random from what only one has, and then makes one exchange.
    private bool[] Breed(List<Candidate> living)
    {
        bool[] Parent() => living[Math.Min(random.Next(living.Count), random.Next(living.Count))].Code.Information;
        (bool[] mother, bool[] father) = (Parent(), Parent());
        int[] differing = [.. Enumerable.Range(0, mother.Length).Where(index => mother[index] != father[index])];
        random.Shuffle(differing);
        CodeDesign child = new(InformationSets.Exchange(mother, differing, differing[..(differing.Length / 2)]));
        int[] weakest = [.. child.Positions.OrderBy(Merit).Take(Reach)];
        int[] strongest = [.. child.Frozen.OrderByDescending(Merit).Take(Reach)];
        return strongest.Length == 0
            ? child.Information
            : InformationSets.Exchange(child.Information, random.GetItems(weakest, 1), random.GetItems(strongest, 1));
    }

    internal sealed record Candidate(CodeDesign Code, int Distance, long Multiplicity);
}
