namespace Apsis.Orbits
{
    /// <summary>Where the store keeps each quantity in a satellite's row of integers.</summary>
    /// <remarks>
    /// An array and not an object, because nanoFramework spends 12 bytes on every field. Angles are binary angles;
    /// a rate in two words is in 2^-64 turns a second, with a signed low word.
    /// </remarks>
    internal static class Row
    {
        public const int Satellite = 0;      // Constellation << 8 | number
        public const int Health = 1;
        public const int Carrier = 2;        // Hz
        public const int Epoch = 3;          // The low 32 bits of GPS seconds, so differences hold for 68 years
        public const int ClockOffset = 4;    // Q34 s
        public const int ClockDrift = 5;     // Q56
        public const int Eccentricity = 6;   // Q32
        public const int EccentricTurns = 7; // e / (2 pi) in Q34
        public const int SinInclination = 8; // Q30
        public const int CosInclination = 9;

        // What Kepler's equation needs. The first axis of the orbit's plane points to the ascending node.
        public const int Anomaly = 10;       // The mean anomaly at the epoch
        public const int MotionHigh = 11;
        public const int MotionLow = 12;
        public const int Motion = 13;        // The same mean motion in Q39 rad/s
        public const int Node = 14;          // The node's Earth-fixed longitude at the epoch
        public const int NodeRateHigh = 15;
        public const int NodeRateLow = 16;
        public const int Spin = 17;          // The negative of that rate in Q43 rad/s
        public const int MajorX = 18;        // The semi-major axis as a vector to the perigee, Q5 m
        public const int MajorY = 19;
        public const int MinorX = 20;        // The semi-minor axis, a quarter turn ahead of it
        public const int MinorY = 21;

        // A GLONASS row keeps these instead, and its Kepler elements are worked out for each instant.
        public const int CrossingFraction = 10; // Q24 s after the epoch
        public const int PeriodSeconds = 11;
        public const int PeriodFraction = 12;   // Q24 s
        public const int PeriodRate = 13;       // Q37 s
        public const int Longitude = 14;
        public const int NodeDrift = 15;        // The node's westward drift in 2^-56 turns a second
        public const int Perigee = 16;
        public const int PerigeeDrift = 17;     // 2^-56 turns a second
        public const int SemiMajorAxis = 18;    // Q5 m
        public const int MinorRatio = 19;       // Q30

        public const int IsGlonassModel = 22;
        public const int Length = 23;

        /// <summary>Fills in the shape of the orbit, which no model changes with time.</summary>
        public static void SetShape(int[] row, int eccentricity, int inclination, Trigonometry trigonometry)
        {
            trigonometry.SinCos(inclination, out int sine, out int cosine);
            row[SinInclination] = sine;
            row[CosInclination] = cosine;
            row[Eccentricity] = eccentricity;
            row[EccentricTurns] = (int)FixedPoint.Scale(eccentricity, FixedPoint.TurnsPerRadian);
        }

        /// <summary>Lays the ellipse's axes in its plane, given the Q30 sine and cosine of the perigee.</summary>
        public static void SetAxes(int[] row, int semiMajorAxis, int minorRatio, int sine, int cosine)
        {
            long semiMinorAxis = FixedPoint.Scale(semiMajorAxis, minorRatio);
            row[MajorX] = (int)FixedPoint.Scale(semiMajorAxis, cosine);
            row[MajorY] = (int)FixedPoint.Scale(semiMajorAxis, sine);
            row[MinorX] = (int)FixedPoint.Scale(semiMinorAxis, -sine);
            row[MinorY] = (int)FixedPoint.Scale(semiMinorAxis, cosine);
        }

        /// <summary>Sets the rates that velocity needs from the mean motion and node rate in 2^-64 turns/s.</summary>
        public static void SetSpeeds(int[] row, long motion, long nodeRate)
        {
            row[Motion] = (int)(FixedPoint.Scale(motion, FixedPoint.TwoPi) >> 23);
            row[Spin] = (int)(FixedPoint.Scale(-nodeRate, FixedPoint.TwoPi) >> 19);
        }
    }
}
