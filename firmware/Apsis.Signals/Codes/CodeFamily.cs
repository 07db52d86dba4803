namespace Apsis.Signals.Codes
{
    /// <summary>The codes that <see cref="CodeGenerator"/> makes. The numbers are stable.</summary>
    public enum CodeFamily
    {
        /// <summary>No code.</summary>
        None = 0,

        /// <summary>GPS L1 C/A, also used by SBAS and QZSS.</summary>
        GpsL1Ca = 1,

        /// <summary>GPS L1C data.</summary>
        GpsL1CData = 2,

        /// <summary>GPS L1C pilot.</summary>
        GpsL1CPilot = 3,

        /// <summary>The secondary code of the GPS L1C pilot.</summary>
        GpsL1COverlay = 4,

        /// <summary>GPS L5 data.</summary>
        GpsL5I = 5,

        /// <summary>GPS L5 pilot.</summary>
        GpsL5Q = 6,

        /// <summary>Galileo E5a data.</summary>
        GalileoE5aI = 7,

        /// <summary>Galileo E5a pilot.</summary>
        GalileoE5aQ = 8,

        /// <summary>Galileo's pilot secondary codes: satellite n has code n on E5a and code n + 50 on E5b.</summary>
        GalileoCs100 = 9,

        /// <summary>BeiDou B1I.</summary>
        BeidouB1I = 10,

        /// <summary>BeiDou B1C data.</summary>
        BeidouB1CData = 11,

        /// <summary>BeiDou B1C pilot.</summary>
        BeidouB1CPilot = 12,

        /// <summary>The secondary code of the BeiDou B1C pilot.</summary>
        BeidouB1CSecondary = 13,

        /// <summary>BeiDou B2a data.</summary>
        BeidouB2aData = 14,

        /// <summary>BeiDou B2a pilot.</summary>
        BeidouB2aPilot = 15,

        /// <summary>The secondary code of the BeiDou B2a pilot.</summary>
        BeidouB2aSecondary = 16,

        /// <summary>The secondary code of GPS L5-I.</summary>
        Nh10 = 17,

        /// <summary>The secondary code of GPS L5-Q and BeiDou B1I.</summary>
        Nh20 = 18,

        /// <summary>The secondary code of Galileo E5b-I.</summary>
        Cs4 = 19,

        /// <summary>The secondary code of Galileo E5a-I.</summary>
        Cs20 = 20,

        /// <summary>The secondary code of Galileo E1-C.</summary>
        Cs25 = 21,

        /// <summary>The secondary code of BeiDou B2a data.</summary>
        BeidouB2aDataSecondary = 22,
    }
}
