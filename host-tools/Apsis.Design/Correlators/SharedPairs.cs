using Apsis.Host;

namespace Apsis.Design.Correlators;

/// <summary>Computes many signed sums at once by naming, again and again, the pair that most of them share.</summary>
internal static class SharedPairs
{
    /// <summary>Adds the steps for the sums of <paramref name="rows"/>; the random source breaks ties.</summary>
    /// <returns>Each row's sum, or null for an empty row.</returns>
    public static Term?[] Sum(Schedule schedule, IEnumerable<IEnumerable<Term>> rows, SeededRandom random)
    {
        List<Term>[] sums = [.. rows.Select(row => row.OrderBy(term => term.Value).ToList())];
        var counts = new Dictionary<(int First, Term Second), int>();
        foreach (List<Term> row in sums)
        {
            for (int n = 1; n < row.Count; n++)
                Count(counts, row[..n], row[n], 1);
        }

        while (counts.Count > 0 && counts.Values.Max() is > 1 and int most)
        {
            // Sorted, because a dictionary's order is no promise and the firmware's schedules must be reproducible.
            var tied = counts.Where(pair => pair.Value == most).Select(pair => pair.Key)
                .OrderBy(pair => (pair.First, pair.Second.Value, pair.Second.Negative)).ToList();
            (int first, Term second) = tied[random.Next(tied.Count)];
            Term shared = schedule.Add(new Term(first), second);
            foreach (List<Term> row in sums)
            {
                foreach (int sign in (int[])[1, -1])
                {
                    Term[] pair = [new Term(first).Times(sign), second.Times(sign)];
                    if (!pair.All(row.Contains))
                        continue;
                    foreach (Term term in pair)
                    {
                        row.Remove(term);
                        Count(counts, row, term, -1);
                    }
                    Count(counts, row, shared.Times(sign), 1);
                    row.Add(shared.Times(sign));
                }
            }
        }
        return [.. sums.Select(row => row.Count == 0 ? (Term?)null : schedule.Sum(row))];
    }

    // A pair and its negative are one pair: the key has the lower value first, and positive.
    private static void Count(Dictionary<(int, Term), int> counts, List<Term> others, Term term, int change)
    {
        foreach (Term other in others)
        {
            var key = (Math.Min(term.Value, other.Value),
                new Term(Math.Max(term.Value, other.Value), term.Negative != other.Negative));
            if ((counts[key] = counts.GetValueOrDefault(key) + change) == 0)
                counts.Remove(key);
        }
    }
}
