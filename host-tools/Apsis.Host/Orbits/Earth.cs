using Apsis.Orbits;

namespace Apsis.Host.Orbits;

/// <summary>The Earth as each interface document has it, in metres, seconds and radians.</summary>
internal static class Earth
{
    /// <summary>The flattening term of gravity, and the radius it goes with (PZ-90).</summary>
    public const double J2 = 1.08262575e-3, J2Radius = 6378136;

    /// <summary>The gravitational constant of every system but GPS and QZSS.</summary>
    public const double Mu = 3.986004418e14;

    /// <summary>The rotation rate of BeiDou and GLONASS.</summary>
    public const double RoundedRate = 7.292115e-5;

    /// <summary>The rotation rate of GPS, QZSS and Galileo.</summary>
    public const double Rate = 7.2921151467e-5;

    public static double MuOf(OrbitModel model) => model == OrbitModel.Gps ? 3.986005e14 : Mu;

    public static double RateOf(OrbitModel model) => model == OrbitModel.BeiDou ? RoundedRate : Rate;
}
