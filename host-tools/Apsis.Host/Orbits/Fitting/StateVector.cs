using Apsis.Host.Time;

namespace Apsis.Host.Orbits.Fitting;

/// <summary>Makes an almanac from one Earth-fixed position and velocity, as GLONASS and SBAS broadcast them.</summary>
internal static class StateVector
{
    private const double Step = 300;
    private const int StepsPerPoint = 6;
    private const int PointsEachWay = 12;

    /// <summary>
    /// The osculating orbit would drift tens of kilometres a day, since J2 swings its size twice in each turn. So
    /// the state is integrated with J2 for six hours each way, and an almanac is fitted to that.
    /// </summary>
    /// <returns>Null if the state is not that of a satellite.</returns>
    public static KeplerOrbit? ToOrbit(SatelliteId id, Instant epoch, Xyz position, Xyz velocity)
    {
        Xyz inertialVelocity = velocity + position.Swept(Earth.Rate);
        if (Osculating.From(id, position, inertialVelocity, epoch).FindFault() is not null)
            return null;

        TrackPoint[] points =
        [
            .. Integrate(epoch, position, inertialVelocity, -Step).Reverse(),
            new TrackPoint(epoch, position, velocity),
            .. Integrate(epoch, position, inertialVelocity, Step),
        ];
        return LeastSquaresFit.Fit(new Track(id, points), epoch);
    }

    // Runge-Kutta-Nyström of the fourth order, in non-rotating axes.
    private static IEnumerable<TrackPoint> Integrate(Instant epoch, Xyz position, Xyz velocity, double step)
    {
        for (int i = 1; i <= PointsEachWay * StepsPerPoint; i++)
        {
            Xyz start = Gravity(position);
            Xyz middle = Gravity(position + velocity * (step / 2) + start * (step * step / 8));
            Xyz end = Gravity(position + velocity * step + middle * (step * step / 2));
            position += velocity * step + (start + middle * 2) * (step * step / 6);
            velocity += (start + middle * 4 + end) * (step / 6);
            if (i % StepsPerPoint == 0)
                yield return new TrackPoint(epoch + i * step, position.TurnedAboutZ(-Earth.Rate * i * step));
        }
    }

    private static Xyz Gravity(Xyz position)
    {
        double radius = position.Length;
        double flattening = 1.5 * Earth.J2 * Math.Pow(Earth.J2Radius / radius, 2);
        double radial = 1 + flattening * (1 - 5 * Math.Pow(position.Z / radius, 2));
        return (position * radial + new Xyz(0, 0, 2 * flattening * position.Z)) * (-Earth.Mu / Math.Pow(radius, 3));
    }
}
