using System.Numerics;
using Apsis.Host.Input;

namespace Apsis.Host.Signals;

/// <summary>Reads and writes prompts as CSV with the columns i and q, and perhaps signal, prn and period.</summary>
internal static class PromptFile
{
    private const double MaxValue = 1e100;

    /// <summary>The prompts of the rows selected, as they arrive. Each PRN is a series of its own.</summary>
    /// <param name="signal">Selects rows where the file has that column; null requires that all rows agree.</param>
    /// <param name="prn">Selects rows where the file has that column, and is the PRN of the rows where not.</param>
    public static IEnumerable<(int? Prn, Complex Value)> Read(string path, string? signal, int? prn)
    {
        Dictionary<int, double> lastPeriods = [];
        string? selected = signal;
        bool any = false;
        foreach (CsvRow row in CsvFile.Rows(path, "i", "q"))
        {
            if (row.Has("signal") && !IsOfSignal(row, selected ??= Signal.Normalise(row["signal"]), signal is not null))
                continue;
            int? rowPrn = row.Has("prn") ? ReadPrn(row) : prn;
            if (prn is not null && rowPrn != prn)
                continue;

            // A lost or repeated row would shift the phase of all that follow.
            if (row.Has("period"))
            {
                double period = row.Number("period");
                if (lastPeriods.TryGetValue(rowPrn ?? -1, out double last) && period != last + 1)
                    throw row.Line.Error($"period {period} follows {last}; a series must be in order, with no gaps");
                lastPeriods[rowPrn ?? -1] = period;
            }

            any = true;
            yield return (rowPrn, new Complex(
                row.Number("i", -MaxValue, MaxValue), row.Number("q", -MaxValue, MaxValue)));
        }

        if (!any)
        {
            string of = signal is null ? "" : $" of {signal}", forPrn = prn is null ? "" : $" for PRN {prn}";
            throw new InputException(InputFile.NameOf(path), $"no prompts{of}{forPrn}");
        }
    }

    /// <param name="signal">Null leaves that column out.</param>
    public static void Write(TextWriter text, string? signal, IEnumerable<(int Prn, PromptSeries Prompts)> series)
    {
        string lead = signal is null ? "" : $"{signal},";
        text.WriteLine(signal is null ? "prn,period,i,q" : "signal,prn,period,i,q");
        foreach ((int prn, PromptSeries prompts) in series)
        {
            for (int n = 0; n < prompts.Count; n++)
                text.WriteLine(FormattableString.Invariant($"{lead}{prn},{n},{prompts.I[n]},{prompts.Q[n]}"));
        }
    }

    private static bool IsOfSignal(CsvRow row, string signal, bool othersAllowed)
    {
        // Passing over a row whose name is damaged would shift the phase.
        if (row["signal"].Length == 0 || !row["signal"].All(IsNameLetter))
            throw row.Line.Error($"{InputException.Quote(row["signal"])} is not the name of a signal");
        bool matches = Signal.Normalise(row["signal"]) == signal;
        return matches || othersAllowed
            ? matches
            : throw row.Line.Error("a second signal begins; choose one with --signal");
    }

    private static bool IsNameLetter(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or ' ' or '/' or '(' or ')';

    // Receivers' logs often put the system's letter first, as in E07.
    private static int ReadPrn(CsvRow row) => row.Line.ParseInteger(
        row["prn"] is ['G' or 'E' or 'C' or 'g' or 'e' or 'c', >= '0' and <= '9', ..] named ? named[1..] : row["prn"],
        "prn", 0, CodeTable.MaxPrn);
}
