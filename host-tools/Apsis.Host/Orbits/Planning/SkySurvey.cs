using Apsis.Host.Time;

namespace Apsis.Host.Orbits.Planning;

/// <summary>Every satellite as seen at one time, above the horizon or not.</summary>
internal sealed record SkySample(Instant Time, IReadOnlyList<SkyView> Views)
{
    /// <summary>The satellites that a receiver could use.</summary>
    public IEnumerable<SkyView> Usable(double mask) => Views.Where(view => view.Healthy && view.Look.Elevation >= mask);

    public Dilution? Dilution(double mask) => Planning.Dilution.Of(Usable(mask).Select(view => view.Look));
}

/// <summary>The sky over a site through a span of time. Every sample lists the satellites in the same order.</summary>
internal sealed record SkySurvey(Site Site, double Mask, IReadOnlyList<SkySample> Samples)
{
    /// <summary>The default and longest step in seconds. Elevation turns at most once in two such steps.</summary>
    public const double LongestStep = 300;

    public const int MaxSamples = 10_000;

    public Instant Start => Samples[0].Time;

    public Instant End => Samples[^1].Time;

    /// <summary>The times of a survey: steps from the start, and the end itself.</summary>
    public static IReadOnlyList<Instant> Times(Instant start, double span, double step) =>
        [.. Enumerable.Range(0, (int)Math.Ceiling(span / step)).Select(i => start + i * step), start + span];

    /// <summary>Each satellite's views through the span.</summary>
    public IEnumerable<(Instant Time, SkyView View)[]> Tracks() =>
        Enumerable.Range(0, Samples[0].Views.Count)
            .Select(index => Samples.Select(sample => (sample.Time, sample.Views[index])).ToArray());
}
