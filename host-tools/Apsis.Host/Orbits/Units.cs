namespace Apsis.Host.Orbits;

/// <summary>Between the host's doubles and the firmware's fixed-point formats.</summary>
internal static class Units
{
    public const double Degree = Math.PI / 180;

    private const int AngleBits = 31;

    public static long ToFixed(double value, int bits) => (long)Math.Round(Math.ScaleB(value, bits));

    public static double FromFixed(long value, int bits) => Math.ScaleB(value, -bits);

    public static int ToAngle(double radians) => unchecked((int)ToFixed(radians / Math.PI, AngleBits));

    public static double FromAngle(int angle) => FromFixed(angle, AngleBits) * Math.PI;

    /// <summary>The same direction, from -pi to pi.</summary>
    public static double Wrap(double radians) => Math.IEEERemainder(radians, Math.Tau);
}
