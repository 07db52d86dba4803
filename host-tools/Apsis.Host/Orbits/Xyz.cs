namespace Apsis.Host.Orbits;

/// <summary>A vector in space, in double precision.</summary>
internal readonly record struct Xyz(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Xyz Unit => this * (1 / Length);

    public static Xyz operator +(Xyz a, Xyz b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Xyz operator -(Xyz a, Xyz b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Xyz operator *(Xyz a, double scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    public double Dot(Xyz other) => X * other.X + Y * other.Y + Z * other.Z;

    public Xyz Cross(Xyz other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>Turned anticlockwise about the X axis.</summary>
    public Xyz TurnedAboutX(double radians)
    {
        (double sin, double cos) = Math.SinCos(radians);
        return new(X, Y * cos - Z * sin, Y * sin + Z * cos);
    }

    /// <summary>Turned anticlockwise about the Z axis.</summary>
    public Xyz TurnedAboutZ(double radians)
    {
        (double sin, double cos) = Math.SinCos(radians);
        return new(X * cos - Y * sin, X * sin + Y * cos, Z);
    }

    /// <summary>The velocity of this point when it is carried round the Z axis at a rate in rad/s.</summary>
    public Xyz Swept(double rate) => new(-rate * Y, rate * X, 0);
}
