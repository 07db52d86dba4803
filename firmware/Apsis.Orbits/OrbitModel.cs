namespace Apsis.Orbits
{
    /// <summary>Whose gravitational constant, Earth rotation rate and time scale a Kepler almanac assumes.</summary>
    public enum OrbitModel
    {
        /// <summary>IS-GPS-200, which QZSS and planning almanacs of all systems share.</summary>
        Gps = 0,

        /// <summary>The Galileo OS SIS ICD. Galileo time is taken to equal GPS time.</summary>
        Galileo = 1,

        /// <summary>BDS-SIS-ICD-B1I. BeiDou time is 14 s behind GPS time.</summary>
        BeiDou = 2,
    }
}
