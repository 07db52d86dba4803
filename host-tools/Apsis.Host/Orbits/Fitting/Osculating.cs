using Apsis.Host.Time;
using Apsis.Orbits;

namespace Apsis.Host.Orbits.Fitting;

/// <summary>The Kepler orbit that passes through one position with one velocity.</summary>
internal static class Osculating
{
    /// <summary>Elements in the GPS model at a whole-second epoch, with no node rate.</summary>
    /// <param name="id">The satellite.</param>
    /// <param name="position">In the non-rotating axes that match the Earth's at the epoch.</param>
    /// <param name="velocity">In the same axes.</param>
    /// <param name="epoch">The epoch. The mean anomaly returned is that of the position, whenever it was.</param>
    public static KeplerOrbit From(SatelliteId id, Xyz position, Xyz velocity, Instant epoch)
    {
        double mu = Earth.MuOf(OrbitModel.Gps);
        double radius = position.Length;
        double semiMajorAxis = 1 / (2 / radius - velocity.Dot(velocity) / mu);
        (double inclination, double node, double latitude) = Orientation(position.Cross(velocity).Unit, position);

        // e sin E and e cos E, which stay well defined as the orbit nears a circle.
        double sine = position.Dot(velocity) / Math.Sqrt(mu * semiMajorAxis);
        double cosine = 1 - radius / semiMajorAxis;
        double e = double.Hypot(sine, cosine);
        double eccentric = Math.Atan2(sine, cosine);
        double trueAnomaly = Math.Atan2(Math.Sqrt(1 - e * e) * Math.Sin(eccentric), Math.Cos(eccentric) - e);

        return new KeplerOrbit
        {
            Id = id,
            Week = epoch.Week,
            TimeOfWeek = (int)epoch.SecondsOfWeek,
            RootSemiMajorAxis = Math.Sqrt(semiMajorAxis),
            Eccentricity = e,
            Inclination = inclination,
            Node = Units.Wrap(node + Earth.Rate * epoch.SecondsOfWeek),
            Perigee = Units.Wrap(latitude - trueAnomaly),
            MeanAnomaly = eccentric - sine,
        };
    }

    /// <summary>
    /// The tilt and node of the plane with a unit pole, and the angle from the node to a point in it.
    /// </summary>
    public static (double Inclination, double Node, double FromNode) Orientation(Xyz pole, Xyz point)
    {
        double node = Math.Atan2(pole.X, -pole.Y);
        Xyz toNode = new Xyz(1, 0, 0).TurnedAboutZ(node);
        return (
            Math.Atan2(double.Hypot(pole.X, pole.Y), pole.Z),
            node,
            Math.Atan2(point.Dot(pole.Cross(toNode)), point.Dot(toNode)));
    }

    /// <summary>The mean drift of the node that the Earth's flattening causes, in rad/s.</summary>
    public static double NodeRateFromJ2(KeplerOrbit orbit)
    {
        double latus = orbit.SemiMajorAxis * (1 - orbit.Eccentricity * orbit.Eccentricity);
        return -1.5 * Earth.J2 * Math.Pow(Earth.J2Radius / latus, 2) * orbit.MeanMotion * Math.Cos(orbit.Inclination);
    }
}
