using Apsis.Host.Time;

namespace Apsis.Host.Orbits.Fitting;

/// <summary>A precise Earth-fixed position, with velocity and clock offset where the source has them.</summary>
internal readonly record struct TrackPoint(Instant Time, Xyz Position, Xyz? Velocity = null, double? Clock = null)
{
    /// <summary>The position in the non-rotating axes that match the Earth's at an epoch.</summary>
    public Xyz InertialPosition(Instant epoch) => Position.TurnedAboutZ(Earth.Rate * (Time - epoch));
}

/// <summary>One satellite's precise positions, in order of time.</summary>
internal sealed record Track(SatelliteId Id, IReadOnlyList<TrackPoint> Points)
{
    /// <summary>The fewest points in a row from which a velocity is interpolated.</summary>
    public const int MinRun = 5;

    /// <summary>Points further apart than this many seconds are not interpolated between.</summary>
    public const int MaxGap = 3600;

    private const int MaxRun = 9;

    public double Duration => Points[^1].Time - Points[0].Time;

    public static (Instant First, Instant Last) SpanOf(IReadOnlyList<Track> tracks) => (
        new Instant(tracks.Min(track => track.Points[0].Time.Ticks)),
        new Instant(tracks.Max(track => track.Points[^1].Time.Ticks)));

    /// <summary>
    /// A point's velocity in the non-rotating axes of an epoch: the source's own, or else interpolated.
    /// </summary>
    /// <returns>Null for a point with too few neighbours.</returns>
    public Xyz? InertialVelocity(int index, Instant epoch)
    {
        TrackPoint point = Points[index];
        if (point.Velocity is { } velocity)
            return (velocity + point.Position.Swept(Earth.Rate)).TurnedAboutZ(Earth.Rate * (point.Time - epoch));

        (int first, int last) = RunAround(index);
        if (last - first + 1 < MinRun)
            return null;

        // The slope of the Lagrange polynomial at one of its own nodes.
        Xyz here = point.InertialPosition(epoch);
        Xyz slope = default;
        for (int j = first; j <= last; j++)
        {
            if (j == index)
                continue;

            double weight = 1 / (Points[j].Time - point.Time);
            for (int k = first; k <= last; k++)
            {
                if (k != j && k != index)
                    weight *= (point.Time - Points[k].Time) / (Points[j].Time - Points[k].Time);
            }

            slope += (Points[j].InertialPosition(epoch) - here) * weight;
        }

        return slope;
    }

    /// <summary>The straight line through the clock offsets, or null if there are fewer than two.</summary>
    public StraightLine? FitClock(Instant epoch)
    {
        (double, double)[] clocks =
            [.. Points.Where(point => point.Clock is not null).Select(point => (point.Time - epoch, point.Clock ?? 0))];
        return clocks.Length < 2 ? null : StraightLine.Through(clocks);
    }

    private (int First, int Last) RunAround(int index)
    {
        bool JoinsNext(int i) => i >= 0 && i + 1 < Points.Count && Points[i + 1].Time - Points[i].Time <= MaxGap;

        (int first, int last) = (index, index);
        while (last - first + 1 < MaxRun && (JoinsNext(first - 1) || JoinsNext(last)))
        {
            if (JoinsNext(first - 1) && (index - first <= last - index || !JoinsNext(last)))
                first--;
            else
                last++;
        }

        return (first, last);
    }
}
