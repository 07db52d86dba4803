namespace Apsis.Design.Correlators;

/// <summary>
/// Gets each phase from another: phase k + d is plus or minus phase k, and twice the places that differ.
/// </summary>
/// <param name="Shift">The step d between phases.</param>
/// <param name="Sign">-1 where the shifted code is nearer to the code's negative.</param>
/// <param name="Differences">The inputs that each update reads.</param>
/// <param name="Chains">The phases that must be summed in full, because no steps of d lead from one to another.</param>
internal readonly record struct Recursion(int Shift, int Sign, int Differences, int Chains)
{
    /// <summary>The step that takes the fewest additions for a code of +1 and -1.</summary>
    /// <param name="mayNegate">Whether a step may start from the negative of a phase; the paper's do not.</param>
    public static Recursion Best(int[] signs, bool mayNegate)
    {
        int length = signs.Length;
        var best = new Recursion(length, 1, 0, length);
        for (int shift = 1; shift <= length / 2; shift++)
        {
            int differing = 0;
            for (int n = 0; n < length; n++)
                differing += signs[n] == signs[(n + shift) % length] ? 0 : 1;
            int chains = (int)System.Numerics.BigInteger.GreatestCommonDivisor(shift, length);
            Recursion candidate = mayNegate && 2 * differing > length
                ? new(shift, -1, length - differing, chains)
                : new(shift, 1, differing, chains);
            if (candidate.Reads(length) - candidate.Chains < best.Reads(length) - best.Chains)
                best = candidate;
        }
        return best;
    }

    public int Reads(int length) => Chains * length + (length - Chains) * Differences;

    /// <summary>Adds the steps, and returns the sum of each phase.</summary>
    public Term[] Build(Schedule schedule, Term[] inputs, int[] signs)
    {
        int length = signs.Length;
        var sums = new Term[length];
        for (int chain = 0; chain < Chains; chain++)
        {
            sums[chain] = schedule.Sum(Planner.Row(inputs, signs, chain));
            for (int from = chain, to = (chain + Shift) % length; to != chain; from = to, to = (to + Shift) % length)
            {
                List<Term> changed = [];
                for (int n = 0; n < length; n++)
                {
                    int sign = signs[(n + to) % length];
                    if (sign != Sign * signs[(n + from) % length])
                        changed.Add(inputs[n].Times(sign));
                }
                sums[to] = schedule.AddTwice(sums[from].Times(Sign), changed);
            }
        }
        return sums;
    }
}
