using Apsis.Fec;

namespace Apsis.Host.Navigation;

/// <summary>
/// The fields of I/NAV words 1 to 4 (Galileo OS SIS ICD 2.0, 4.3.5 and 5.1), in degrees, metres and seconds.
/// </summary>
internal static class GalileoEphemeris
{
    private const double Semicircle = 180, Radian = 180 / Math.PI;

    // A negative width marks two's complement. The scale is the unit times two to the power.
    private static readonly (string Name, int Word, int Offset, int Width, int Power, double Unit)[] Layout =
    [
        ("iod", 1, 6, 10, 0, 1),
        ("toe", 1, 16, 14, 0, 60),
        ("mean_anomaly", 1, 30, -32, -31, Semicircle),
        ("eccentricity", 1, 62, 32, -33, 1),
        ("sqrt_a", 1, 94, 32, -19, 1),
        ("node", 2, 16, -32, -31, Semicircle),
        ("inclination", 2, 48, -32, -31, Semicircle),
        ("perigee", 2, 80, -32, -31, Semicircle),
        ("inclination_rate", 2, 112, -14, -43, Semicircle),
        ("node_rate", 3, 16, -24, -43, Semicircle),
        ("delta_n", 3, 40, -16, -43, Semicircle),
        ("cuc", 3, 56, -16, -29, Radian),
        ("cus", 3, 72, -16, -29, Radian),
        ("crc", 3, 88, -16, -5, 1),
        ("crs", 3, 104, -16, -5, 1),
        ("sisa", 3, 120, 8, 0, 1),
        ("cic", 4, 22, -16, -29, Radian),
        ("cis", 4, 38, -16, -29, Radian),
        ("toc", 4, 54, 14, 0, 60),
        ("af0", 4, 68, -31, -34, 1),
        ("af1", 4, 99, -21, -46, 1),
        ("af2", 4, 120, -6, -59, 1),
    ];

    public static IEnumerable<KeyValuePair<string, double>> Fields(byte[] words) => Layout.Select(field =>
    {
        int offset = (128 * (field.Word - 1)) + field.Offset;
        double steps = field.Width < 0
            ? Bits.ReadSigned(words, offset, -field.Width)
            : (uint)Bits.Read(words, offset, field.Width);
        return KeyValuePair.Create(field.Name, Math.ScaleB(steps, field.Power) * field.Unit);
    });
}
