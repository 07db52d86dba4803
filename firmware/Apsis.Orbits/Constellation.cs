namespace Apsis.Orbits
{
    /// <summary>The system a satellite belongs to. Each numbers its satellites from 1, as RINEX does.</summary>
    public enum Constellation
    {
        /// <summary>GPS; the number is the PRN.</summary>
        Gps = 0,

        /// <summary>GLONASS; the number is the orbital slot.</summary>
        Glonass = 1,

        /// <summary>Galileo; the number is the SVID.</summary>
        Galileo = 2,

        /// <summary>BeiDou; the number is the PRN.</summary>
        BeiDou = 3,

        /// <summary>QZSS; the number is the PRN less 192.</summary>
        Qzss = 4,

        /// <summary>An augmentation satellite; the number is the PRN less 100.</summary>
        Sbas = 5,
    }
}
