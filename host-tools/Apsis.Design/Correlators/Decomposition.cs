namespace Apsis.Design.Correlators;

/// <summary>A code written as a short repeating pattern plus a remainder of 0, +2 and -2.</summary>
/// <remarks>
/// Leclère, Andrianarison and Landry, "Efficient GNSS secondary code correlations for high sensitivity acquisition".
/// The pattern's part is a short correlation of grouped inputs; the remainder costs one addition for each entry that is
/// not zero and each phase.
/// </remarks>
internal sealed class Decomposition
{
    /// <summary>Longer patterns cost more to correlate than their extra zeros can save.</summary>
    public const int MaxPattern = 100;

    private const int MaxTies = 12;

    private readonly int[] _signs;
    private readonly bool _mayNegate;

    private Decomposition(int[] signs, int[] pattern, bool mayNegate = false)
    {
        _mayNegate = mayNegate;
        _signs = signs;
        Pattern = pattern;
        Zeros = signs.Where((sign, n) => sign == pattern[n % pattern.Length]).Count();

        var scratch = new Schedule(pattern.Length);
        PatternReads = CorrelatePattern(scratch, scratch.InputTerms()).Reads * (signs.Length / pattern.Length);
        Additions = signs.Length - pattern.Length + scratch.Additions + signs.Length * (signs.Length - Zeros);
    }

    public int[] Pattern { get; }

    /// <summary>The zeros in the remainder.</summary>
    public int Zeros { get; }

    public int Additions { get; }

    /// <summary>The reads of inputs with one extra buffer.</summary>
    public int Reads => PatternReads + _signs.Length * (_signs.Length - Zeros);

    /// <summary>
    /// The same, when the pattern's first pass also feeds the first phase, as in the paper's E5 table.
    /// </summary>
    public int ReadsSharingFirstPhase => Reads - (_signs.Length - Zeros);

    public string Description => $"{string.Concat(Pattern.Select(sign => sign > 0 ? '+' : '-'))}, {Zeros} zeros";

    private int PatternReads { get; }

    /// <summary>The lengths that a pattern for this code can have.</summary>
    public static IEnumerable<int> PatternLengths(int codeLength) => Enumerable
        .Range(1, Math.Clamp(codeLength / 2, 1, MaxPattern)).Where(length => codeLength % length == 0);

    /// <summary>Every pattern of a length that leaves the most zeros; where there are over 4096, that many.</summary>
    /// <remarks>
    /// Each place of the pattern meets its own chips, so the majority there is what trying all would find.
    /// </remarks>
    public static IEnumerable<Decomposition> WithMostZeros(int[] signs, int length)
    {
        var votes = new int[length];
        for (int n = 0; n < signs.Length; n++)
            votes[n % length] += signs[n];
        int[] ties = [.. Enumerable.Range(0, length).Where(place => votes[place] == 0).Take(MaxTies)];
        for (int choice = 0; choice < 1 << ties.Length; choice++)
        {
            int[] pattern = [.. votes.Select(vote => vote < 0 ? -1 : 1)];
            for (int tie = 0; tie < ties.Length; tie++)
                pattern[ties[tie]] = 1 - 2 * ((choice >> tie) & 1);
            yield return new Decomposition(signs, pattern);
        }
    }

    public static bool HasSquareWave(int length) => length == 1 || length % 2 == 0;

    /// <summary>The square wave with the most zeros. Its phases follow by one update each.</summary>
    public static Decomposition BestSquareWave(int[] signs, int length) => Enumerable.Range(0, Math.Max(length, 2))
        .Select(shift => new Decomposition(signs, length == 1
            ? [1 - 2 * shift]
            : [.. Enumerable.Range(shift, length).Select(n => n % length < length / 2 ? 1 : -1)]))
        .MaxBy(decomposition => decomposition.Zeros)!;

    /// <summary>The same, but the pattern's recursion may negate a phase, which the paper does not try.</summary>
    public Decomposition WithNegation() => new(_signs, Pattern, mayNegate: true);

    /// <summary>The schedule, with <paramref name="sumRows"/> adding up the remainder's rows if it is given.</summary>
    public Schedule Build(Func<Schedule, IEnumerable<Term[]>, Term?[]>? sumRows = null)
    {
        int length = _signs.Length, period = Pattern.Length;
        var schedule = new Schedule(length);
        Term[] inputs = schedule.InputTerms();
        Term[] groups = [.. Enumerable.Range(0, period)
            .Select(place => schedule.Sum(inputs.Where(input => input.Value % period == place)))];
        Term[] patternSums = CorrelatePattern(schedule, groups).Sums;

        int[] remainder = [.. _signs.Select((sign, n) => sign == Pattern[n % period] ? 0 : sign)];
        Term[][] rows = [.. Enumerable.Range(0, length).Select(phase => Planner.Row(inputs, remainder, phase))];
        if (sumRows is not null)
            rows = [.. sumRows(schedule, rows).Select(sum => sum is { } term ? [term] : Array.Empty<Term>())];
        schedule.Outputs.AddRange(rows.Select((row, phase) => schedule.AddTwice(patternSums[phase % period], row)));
        return schedule;
    }

    // The cheapest of three ways. Reads count groups.
    private (Term[] Sums, int Reads) CorrelatePattern(Schedule schedule, Term[] groups)
    {
        int length = Pattern.Length, half = length / 2;
        int edges = Pattern.Where((sign, n) => sign != Pattern[(n + 1) % length]).Count();
        var sums = new Term[length];
        if (edges == 2 && Pattern.Sum() == 0)
        {
            Term[] folded = [.. Enumerable.Range(0, half).Select(n => schedule.Add(groups[n], -groups[n + half]))];
            sums[0] = schedule.Sum(Planner.Row(folded, Pattern, 0));
            for (int phase = 1; phase < half; phase++)
            {
                Term[] changed =
                    [.. Planner.Row(folded, Pattern, phase).Except(Planner.Row(folded, Pattern, phase - 1))];
                sums[phase] = schedule.AddTwice(sums[phase - 1], changed);
            }
            for (int phase = 0; phase < half; phase++)
                sums[phase + half] = -sums[phase];
            return (sums, 2 * (length - 1));
        }

        var recursion = Recursion.Best(Pattern, _mayNegate);
        int majority = Pattern.Sum() < 0 ? -1 : 1;
        int[] minority = [.. Pattern.Select(sign => sign == majority ? 0 : sign)];
        int reads = length + length * minority.Count(sign => sign != 0);
        if (recursion.Reads(length) - recursion.Chains <= reads - 1)
            return (recursion.Build(schedule, groups, Pattern), recursion.Reads(length));

        Term total = schedule.Sum(groups).Times(majority);
        for (int phase = 0; phase < length; phase++)
            sums[phase] = schedule.AddTwice(total, Planner.Row(groups, minority, phase));
        return (sums, reads);
    }
}
