namespace Apsis.Host.Orbits.Fitting;

/// <summary>
/// How far an almanac is from precise positions, in metres and seconds. Sums of these add their samples.
/// </summary>
internal readonly record struct OrbitErrors(
    int Count, double Max, Xyz FixedSquares, Xyz TrackSquares, int Clocks, double ClockSquares)
{
    public double Rms => EarthFixed.Length;

    /// <summary>The RMS error along each Earth-fixed axis.</summary>
    public Xyz EarthFixed => RootMean(FixedSquares);

    /// <summary>The RMS radial, along-track and cross-track errors.</summary>
    public Xyz Track => RootMean(TrackSquares);

    /// <summary>The RMS clock error, or null where the precise orbit has no clock.</summary>
    public double? Clock => Clocks == 0 ? null : Math.Sqrt(ClockSquares / Clocks);

    public static OrbitErrors operator +(OrbitErrors a, OrbitErrors b) => new(
        a.Count + b.Count, Math.Max(a.Max, b.Max), a.FixedSquares + b.FixedSquares, a.TrackSquares + b.TrackSquares,
        a.Clocks + b.Clocks, a.ClockSquares + b.ClockSquares);

    public static OrbitErrors Sum(IEnumerable<OrbitErrors> parts) =>
        parts.Aggregate(default(OrbitErrors), (sum, part) => sum + part);

    public static OrbitErrors Of(SatelliteState almanac, TrackPoint truth)
    {
        // The track is the one through space: a geostationary satellite has none over the ground.
        Xyz up = almanac.Position.Unit;
        Xyz pole = up.Cross(almanac.Velocity + almanac.Position.Swept(Earth.Rate)).Unit;
        Xyz error = almanac.Position - truth.Position;
        Xyz onTrack = new(error.Dot(up), error.Dot(pole.Cross(up)), error.Dot(pole));
        return new OrbitErrors(
            1, error.Length, Squares(error), Squares(onTrack), truth.Clock is null ? 0 : 1,
            Math.Pow(almanac.Clock - truth.Clock ?? 0, 2));
    }

    private static Xyz Squares(Xyz v) => new(v.X * v.X, v.Y * v.Y, v.Z * v.Z);

    private Xyz RootMean(Xyz sums) =>
        new(Math.Sqrt(sums.X / Count), Math.Sqrt(sums.Y / Count), Math.Sqrt(sums.Z / Count));
}
