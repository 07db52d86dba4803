using Apsis.Fec.Has;
using Apsis.Host.Links;

namespace Apsis.Cli.Links;

/// <summary>How <c>decode</c> ends: a row for <c>--summary</c>, or else a sentence on standard error.</summary>
internal sealed record DecodeTotals(Row Row, string Sentence)
{
    public static DecodeTotals OfFrames(FrameSummary summary) => new(
        new Row
        {
            { "frames", summary.Frames },
            { "clean", summary.Clean },
            { "corrected", summary.Corrected },
            { "failed", summary.Failed },
            { "corrected_symbols", summary.CorrectedSymbols },
            { "channel_error_rate", summary.ChannelErrorRate, "0.0e0" },
        },
        summary.ToString());

    /// <param name="counts">How many HAS pages had each <see cref="HasPageStatus"/>.</param>
    public static DecodeTotals OfPages(long[] counts, int incomplete)
    {
        long pages = counts.Sum(), messages = counts[(int)HasPageStatus.Completed];
        long surplus = counts[(int)HasPageStatus.Surplus], dummy = counts[(int)HasPageStatus.Dummy];
        long damaged = counts[(int)HasPageStatus.Damaged];
        return new(
            new Row
            {
                { "messages", messages },
                { "incomplete", incomplete },
                { "pages", pages },
                { "surplus", surplus },
                { "dummy", dummy },
                { "damaged", damaged },
            },
            $"{messages} messages and {incomplete} incomplete, from {pages} pages: " +
            $"{surplus} surplus, {dummy} dummy, {damaged} damaged");
    }
}
