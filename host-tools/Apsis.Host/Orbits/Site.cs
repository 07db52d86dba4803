namespace Apsis.Host.Orbits;

/// <summary>A satellite as seen from a site: degrees, metres and metres a second.</summary>
internal readonly record struct Look(double Azimuth, double Elevation, double Range, double RangeRate)
{
    private const double SpeedOfLight = 299792458;

    /// <summary>The unit vector to the satellite, as east, north and up.</summary>
    public Xyz Direction =>
        new Xyz(0, 1, 0).TurnedAboutX(Elevation * Units.Degree).TurnedAboutZ(-Azimuth * Units.Degree);

    public double Doppler(double carrier) => -RangeRate * carrier / SpeedOfLight;
}

/// <summary>A place on the WGS 84 ellipsoid: geodetic degrees north and east, and metres above it.</summary>
internal sealed record Site(double Latitude, double Longitude, double Height)
{
    private const double EquatorialRadius = 6378137;
    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    private Xyz Up => Heading(new Xyz(0, 0, 1));

    /// <summary>The plain double-precision model, against which the firmware is checked.</summary>
    public Look ReferenceLookAt(SatelliteState satellite)
    {
        Xyz up = Up;
        double radius = EquatorialRadius / Math.Sqrt(1 - EccentricitySquared * up.Z * up.Z);
        Xyz position = up * (radius + Height) - new Xyz(0, 0, radius * EccentricitySquared * up.Z);

        Xyz line = satellite.Position - position;
        double east = line.Dot(Heading(new Xyz(1, 0, 0)));
        double north = line.Dot(Heading(new Xyz(0, 1, 0)));
        return new Look(
            (Math.Atan2(east, north) / Units.Degree + 360) % 360,
            Math.Atan2(line.Dot(up), double.Hypot(east, north)) / Units.Degree,
            line.Length,
            line.Unit.Dot(satellite.Velocity));
    }

    /// <summary>The site some metres away on a bearing in degrees, taking the Earth as a sphere.</summary>
    public Site Moved(double distance, double bearing)
    {
        Xyz up = Heading(new Look(bearing, 90 - distance / EquatorialRadius / Units.Degree, 0, 0).Direction);
        return new Site(
            Math.Atan2(up.Z, double.Hypot(up.X, up.Y)) / Units.Degree, Math.Atan2(up.Y, up.X) / Units.Degree, Height);
    }

    // From east, north and up to Earth-fixed axes.
    private Xyz Heading(Xyz local) =>
        local.TurnedAboutX((90 - Latitude) * Units.Degree).TurnedAboutZ((90 + Longitude) * Units.Degree);
}
