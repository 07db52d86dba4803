using Apsis.Host.Time;

namespace Apsis.Host.Orbits.Planning;

/// <summary>A satellite's direction at one moment.</summary>
internal readonly record struct Sighting(Instant Time, Look Look);

/// <summary>A stay above the mask. Rise is null if it began before the span, and set if it ends after it.</summary>
internal sealed record Pass(
    SatelliteId Id, bool Healthy, Sighting? Rise, Sighting Peak, Sighting? Set, double Duration);

/// <summary>Finds rises, peaks and sets to the second, by looking again between the samples of a survey.</summary>
internal static class PassFinder
{
    // A navigation satellite's elevation changes by less than this many degrees in one step.
    private const double Overshoot = 5;

    /// <param name="survey">Samples at most <see cref="SkySurvey.LongestStep"/> apart.</param>
    /// <param name="look">Gives the direction of the satellite at an index of the samples.</param>
    public static IEnumerable<Pass> Find(SkySurvey survey, Func<int, Instant, Look> look) =>
        survey.Tracks().SelectMany((track, index) =>
        {
            SkyView satellite = track[0].View;
            Sighting At(Instant time) => new(time, look(index, time));

            Sighting[] samples = [.. track.Select(sample => new Sighting(sample.Time, sample.View.Look))];
            Sighting[] sightings = [.. samples.Concat(Turns(samples, survey.Mask, At)).OrderBy(s => s.Time.Ticks)];
            return Passes(satellite, sightings, survey.Mask, At);
        });

    // Peaks are wanted for themselves; a peak or a dip near the mask may also hide a brief pass or gap.
    private static IEnumerable<Sighting> Turns(Sighting[] samples, double mask, Func<Instant, Sighting> at)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            Sighting before = samples[Math.Max(i - 1, 0)];
            Sighting after = samples[Math.Min(i + 1, samples.Length - 1)];
            double here = samples[i].Look.Elevation;
            (double earlier, double later) = (before.Look.Elevation, after.Look.Elevation);
            if (here >= Math.Max(earlier, later) && here > mask - Overshoot)
                yield return Extreme(before.Time, after.Time, 1, at);
            else if (here <= Math.Min(earlier, later) && here - mask is >= 0 and < Overshoot)
                yield return Extreme(before.Time, after.Time, -1, at);
        }
    }

    private static IEnumerable<Pass> Passes(
        SkyView satellite, Sighting[] sightings, double mask, Func<Instant, Sighting> at)
    {
        bool IsUp(Sighting sighting) => sighting.Look.Elevation >= mask;
        Sighting Crossing(int before) => at(Bisect(
            sightings[before].Time, sightings[before + 1].Time, time => IsUp(at(time)) == IsUp(sightings[before])));

        for (int first = 0; first < sightings.Length; first++)
        {
            if (!IsUp(sightings[first]))
                continue;

            int last = first;
            while (last + 1 < sightings.Length && IsUp(sightings[last + 1]))
                last++;

            Sighting? rise = first == 0 ? null : Crossing(first - 1);
            Sighting? set = last == sightings.Length - 1 ? null : Crossing(last);
            Sighting peak = sightings[first..(last + 1)].MaxBy(sighting => sighting.Look.Elevation);
            double duration = (set ?? sightings[^1]).Time - (rise ?? sightings[0]).Time;
            yield return new Pass(satellite.Id, satellite.Healthy, rise, peak, set, duration);
            first = last;
        }
    }

    private static Sighting Extreme(Instant from, Instant to, int sign, Func<Instant, Sighting> at) =>
        at(Bisect(from, to, time => sign * (at(time + 0.5).Look.Elevation - at(time + -0.5).Look.Elevation) > 0));

    // The moment, to a second, at which a condition that holds at first stops holding.
    private static Instant Bisect(Instant from, Instant to, Func<Instant, bool> holds)
    {
        while (to - from >= 2)
        {
            Instant middle = from + Math.Floor((to - from) / 2);
            (from, to) = holds(middle) ? (middle, to) : (from, middle);
        }

        return to;
    }
}
