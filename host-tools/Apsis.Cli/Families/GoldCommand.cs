using System.CommandLine;
using System.Numerics;
using Apsis.Design.Families;
using Apsis.Host.Input;

namespace Apsis.Cli.Families;

internal sealed class GoldCommand : FamilyCommand
{
    private readonly Option<int> _length = Define.Needed<int>("--length", "Chips in a code: 2^n - 1, from 7 to 4095.");
    private readonly Option<int?> _count =
        Define.Optional<int?>("--count", "Keep this many; all length + 2 by default.");
    private readonly Option<string?> _pair =
        Define.Optional<string?>("--pair", "Score only these octal polynomials, as 345,375.");
    private readonly Option<int> _fill =
        Define.Setting("--fill", 1, "The m-sequences' first chips, the earliest in bit 0.");

    public GoldCommand()
        : base(
            "gold",
            "Find the Gold sets with the lowest aperiodic correlation, for codes that are sent once.",
            "apsis design family gold --length 127 --output gold.csv") => Add(_length, _count, _pair, _fill);

    public override ExitCode Run(Invocation invocation)
    {
        int length = invocation.Get(_length, (1 << GoldSearch.MinDegree) - 1, (1 << GoldSearch.MaxDegree) - 1);
        int degree = BitOperations.Log2((uint)length) + 1;
        if (!int.IsPow2(length + 1))
            throw new InputException($"--length {length} is not a power of two minus one, such as {(1 << degree) - 1}");

        int count = invocation.Get(_count, 2, length + 2) ?? length + 2, fill = invocation.Get(_fill, 1, length);
        GoldPair[] pairs =
            invocation.Get(_pair) is { } pair ? [ParsePair(pair, degree)] : GoldSearch.Candidates(degree);
        GoldSet[] sets = Work(invocation, "sidelobes", effort => GoldSearch.Truncate(pairs, count, fill, effort));
        List<GoldSet> front = Work(invocation, "cross-correlation", effort => GoldSearch.ParetoFront(sets, effort));
        GoldSet best = front.MinBy(set => (Math.Max(set.Auto, set.Cross), set.Auto + set.Cross))!;
        foreach (GoldSet set in front)
        {
            invocation.Report.Add(new Row
            {
                { "pair", set.Pair.ToString() },
                { "aperiodic_auto", set.Auto },
                { "aperiodic_cross", set.Cross },
                { "chosen", set == best },
            });
        }

        invocation.Report.Say();
        return Finish(invocation, Numbered(best.Codes(), $"Gold, pair {best.Pair}, fill {fill}"));
    }

    private static GoldPair ParsePair(string text, int degree)
    {
        Dictionary<string, int> primitive = Sequences.PrimitivePolynomials(degree).ToDictionary(Sequences.Octal);
        int[] pair =
            [.. text.Split(',').Select(octal => primitive.GetValueOrDefault(octal.Trim().TrimStart('0'))).Order()];
        return pair is [> 0 and int first, int second] && first != second
            ? new GoldPair(first, second)
            : throw new InputException($"--pair {InputException.Quote(text)} is not two primitive polynomials of "
                + $"degree {degree} in octal, such as {string.Join(',', primitive.Keys.Take(2))}");
    }
}
