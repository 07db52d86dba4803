namespace Apsis.Host.Time;

/// <summary>GPS time minus UTC (IERS Bulletin C). Add a row when a leap second is announced.</summary>
internal static class LeapSeconds
{
    // The UTC midnight that follows each inserted second.
    private static readonly DateTime[] Midnights =
    [
        new(1981, 7, 1), new(1982, 7, 1), new(1983, 7, 1), new(1985, 7, 1), new(1988, 1, 1), new(1990, 1, 1),
        new(1991, 1, 1), new(1992, 7, 1), new(1993, 7, 1), new(1994, 7, 1), new(1996, 1, 1), new(1997, 7, 1),
        new(1999, 1, 1), new(2006, 1, 1), new(2009, 1, 1), new(2012, 7, 1), new(2015, 7, 1), new(2017, 1, 1),
    ];

    public static int AtUtc(DateTime utc) => Midnights.Count(midnight => midnight <= utc);

    /// <summary>The count at a reading of the GPS clock; an inserted second counts from its own start.</summary>
    public static int AtGps(DateTime gps, out bool inLeapSecond)
    {
        int count = 0;
        while (count < Midnights.Length && gps >= Midnights[count].AddSeconds(count))
            count++;
        inLeapSecond = count > 0 && gps < Midnights[count - 1].AddSeconds(count);
        return count;
    }
}
