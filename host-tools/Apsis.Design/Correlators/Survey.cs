namespace Apsis.Design.Correlators;

/// <summary>Means over a family, with each code's best square wave of one length.</summary>
internal sealed record SurveyRow(int PatternLength, double Zeros, double Reads);

/// <summary>What the paper tabulates for the 100 codes of Galileo E5, for any family.</summary>
internal static class Survey
{
    public static IEnumerable<SurveyRow> Of(IEnumerable<byte[]> family)
    {
        int[][] codes = [.. family.Select(Planner.Signs)];
        foreach (int length in Decomposition.PatternLengths(codes[0].Length).Where(Decomposition.HasSquareWave))
        {
            Decomposition[] best = [.. codes.Select(signs => Decomposition.BestSquareWave(signs, length))];
            yield return new SurveyRow(
                length, best.Average(each => each.Zeros), best.Average(each => each.ReadsSharingFirstPhase));
        }
    }
}
