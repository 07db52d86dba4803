namespace Apsis.Design.Correlators;

/// <summary>
/// A value of a schedule, or its negative. Inputs come first in the numbering, then each step's result.
/// </summary>
internal readonly record struct Term(int Value, bool Negative = false)
{
    public static Term operator -(Term term) => term with { Negative = !term.Negative };

    public Term Times(int sign) => sign < 0 ? -this : this;
}

/// <summary>One sum of two terms. A term added to itself is a doubling: a shift, which is counted apart.</summary>
internal readonly record struct Step(int Left, Term Right)
{
    public bool IsDoubling => Left == Right.Value;
}

/// <summary>
/// A straight-line program of additions. Every count that the planner reports is read off one of these.
/// </summary>
internal sealed class Schedule(int inputs)
{
    private readonly List<Step> _steps = [];
    private readonly Dictionary<int, int> _doubles = [];

    public int Inputs => inputs;

    public IReadOnlyList<Step> Steps => _steps;

    public List<Term> Outputs { get; } = [];

    public int Doublings => _doubles.Count;

    public int Additions => _steps.Count - Doublings;

    public Term[] InputTerms() => [.. Enumerable.Range(0, inputs).Select(n => new Term(n))];

    public Term Add(Term left, Term right)
    {
        if (left == right)
            return Twice(left);
        if (left.Negative && !right.Negative)
            (left, right) = (right, left);
        _steps.Add(new Step(left.Value, left.Negative ? -right : right));
        return new Term(inputs + _steps.Count - 1, left.Negative);
    }

    public Term Sum(IEnumerable<Term> terms) => terms.Aggregate(Add);

    /// <summary>Adds twice the sum of some terms, of which there may be none.</summary>
    public Term AddTwice(Term start, IReadOnlyCollection<Term> terms) =>
        terms.Count == 0 ? start : Add(start, Twice(Sum(terms)));

    public Term Twice(Term term)
    {
        if (!_doubles.TryGetValue(term.Value, out int doubled))
        {
            _doubles[term.Value] = doubled = inputs + _steps.Count;
            _steps.Add(new Step(term.Value, new Term(term.Value)));
        }
        return term with { Value = doubled };
    }

    /// <summary>Runs the program, modulo 2^64.</summary>
    public long[] Run(IReadOnlyList<long> input)
    {
        List<long> values = [.. input];
        long Read(Term term) => term.Negative ? -values[term.Value] : values[term.Value];
        foreach (Step step in _steps)
            values.Add(values[step.Left] + Read(step.Right));
        return [.. Outputs.Select(Read)];
    }

    /// <summary>How often each value is an operand or an output.</summary>
    public int[] Uses()
    {
        var uses = new int[inputs + _steps.Count];
        foreach (Step step in _steps)
        {
            uses[step.Left]++;
            if (!step.IsDoubling)
                uses[step.Right.Value]++;
        }
        foreach (Term output in Outputs)
            uses[output.Value]++;
        return uses;
    }
}
