using MathNet.Numerics;

namespace Apsis.Design.LinkLayer;

/// <summary>The mean number of page slots, lost ones included, until a message is whole, from theory.</summary>
/// <remarks>Tarable et al., "Link-Layer Coding for GNSS Navigation Messages", 2019.</remarks>
internal static class ExactRetrieval
{
    private const double Negligible = 1e-14;

    /// <summary>For a code that any message's worth of pages decodes; null for bursts on several satellites.</summary>
    public static double? Ideal(int pages, LossChannel channel)
    {
        if (channel.Satellites == 1)
        {
            // The wait for the first page, then for each later one from a page that arrived.
            return pages + ((channel.Loss + ((pages - 1) * channel.Onset)) / channel.Recovery);
        }

        if (channel.Burst is not null)
            return null;

        return SumOfTails(slots =>
        {
            int sent = slots * channel.Satellites;
            return sent < pages ? 1 : SpecialFunctions.BetaRegularized(sent - pages + 1, pages, channel.Loss);
        });
    }

    /// <summary>For the message repeated as it is; null for bursts.</summary>
    /// <remarks>The paper's closed form alternates in sign and cancels to nothing in double precision.</remarks>
    public static double? Carousel(int pages, LossChannel channel)
    {
        if (channel.Burst is not null)
            return null;

        // No page has been sent more often than the least-sent one plus the number of satellites.
        int[] sent = new int[pages];
        var pagesBySends = new Dictionary<int, int> { [0] = pages };
        return SumOfTails(slots =>
        {
            for (int satellite = 0; slots > 0 && satellite < channel.Satellites; satellite++)
            {
                int sends = sent[(slots + channel.Offset(satellite, pages)) % pages]++;
                pagesBySends[sends + 1] = pagesBySends.GetValueOrDefault(sends + 1) + 1;
                if (--pagesBySends[sends] == 0)
                    pagesBySends.Remove(sends);
            }

            double whole = 1;
            foreach ((int sends, int count) in pagesBySends)
                whole *= Math.Pow(1 - Math.Pow(channel.Loss, sends), count);
            return 1 - whole;
        });
    }

    /// <summary>The time from a random start to the end of the last page needed.</summary>
    /// <param name="slots">The mean number of slots.</param>
    /// <param name="interval">From one slot to the next.</param>
    /// <param name="duration">Of one page.</param>
    public static double MeanTime(double slots, double interval, double duration) =>
        ((slots - 0.5) * interval) + duration;

    /// <summary>The mean of a count is the sum of the chances that it exceeds 0, 1, 2, ...</summary>
    private static double SumOfTails(Func<int, double> unfinishedAfter)
    {
        double mean = 0;
        for (int slots = 0; unfinishedAfter(slots) is > Negligible and double tail; slots++)
            mean += tail;
        return mean;
    }
}
