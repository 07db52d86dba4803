namespace Apsis.Orbits
{
    /// <summary>Turns Kepler elements into a row: all of IS-GPS-200 table 20-IV that does not depend on time.</summary>
    internal static class KeplerModel
    {
        /// <summary>7.292115e-5 rad/s (BeiDou, GLONASS) in 2^-64 turns a second.</summary>
        public const long RoundedEarthRate = 214088511773402;

        public const int LastWeek = 8191;

        private const long EarthRate = 214088516080354;      // 7.2921151467e-5 rad/s (GPS, Galileo)
        private const long GpsRootMu = 3493726288777560940;  // sqrt(3.986005e14) / (2 pi) in Q40
        private const long RootMu = 3493726033716569510;     // The same for 3.986004418e14 (Galileo, BeiDou)
        private const long MaxNodeRate = 1L << 43;
        private const int MinRadius = 6400000 << OrbitState.LengthBits;
        private const int MaxRadius = 56000000 << OrbitState.LengthBits; // Leaves room for a site on the far side.

        public static bool IsInRange(KeplerAlmanac almanac)
        {
            long root = almanac.RootSemiMajorAxis;
            if (almanac.Model < OrbitModel.Gps || almanac.Model > OrbitModel.BeiDou
                || almanac.Week < 0 || almanac.Week > LastWeek
                || almanac.TimeOfWeek < 0 || almanac.TimeOfWeek >= GpsTime.SecondsPerWeek
                || almanac.NodeRate < -MaxNodeRate || almanac.NodeRate > MaxNodeRate
                || almanac.Eccentricity < 0 || root < 0 || root > 8000L << 32)
            {
                return false;
            }

            long semiMajorAxis = SemiMajorAxis(root);
            long swing = (semiMajorAxis * almanac.Eccentricity) >> 32;
            return semiMajorAxis - swing >= MinRadius && semiMajorAxis + swing <= MaxRadius;
        }

        public static void Fill(int[] row, KeplerAlmanac almanac, Trigonometry trigonometry)
        {
            bool beiDou = almanac.Model == OrbitModel.BeiDou;
            long earthRate = beiDou ? RoundedEarthRate : EarthRate;
            long nodeRate = almanac.NodeRate - earthRate;

            // A metre in 30 days is one part in 10^10 of the mean motion, so each division keeps over 45 bits.
            long root = almanac.RootSemiMajorAxis;
            long motion = FixedPoint.Divide(almanac.Model == OrbitModel.Gps ? GpsRootMu : RootMu, root, 42); // Q50
            motion = FixedPoint.Divide(motion, root, 42);                                                    // Q60
            motion = FixedPoint.Divide(motion, root, 36);                                                    // Q64

            row[Row.IsGlonassModel] = 0;
            row[Row.Epoch] = almanac.Week * GpsTime.SecondsPerWeek + almanac.TimeOfWeek
                + (beiDou ? GpsTime.BeiDouLagSeconds : 0);
            row[Row.ClockOffset] = almanac.ClockOffset;
            row[Row.ClockDrift] = almanac.ClockDrift;
            row[Row.Anomaly] = almanac.MeanAnomaly;
            row[Row.MotionHigh] = RoundedHighWord(motion);
            row[Row.MotionLow] = (int)motion;
            row[Row.Node] = almanac.Node - RoundedHighWord(earthRate * almanac.TimeOfWeek);
            row[Row.NodeRateHigh] = RoundedHighWord(nodeRate);
            row[Row.NodeRateLow] = (int)nodeRate;

            trigonometry.SinCos(almanac.Perigee, out int sine, out int cosine);
            Row.SetShape(row, almanac.Eccentricity, almanac.Inclination, trigonometry);
            Row.SetAxes(row, (int)SemiMajorAxis(root), FixedPoint.MinorAxisRatio(almanac.Eccentricity), sine, cosine);
            Row.SetSpeeds(row, motion, nodeRate);
        }

        // Rounding up here is what lets the low word be read as signed.
        private static int RoundedHighWord(long value) => (int)((value + (1L << 31)) >> 32);

        private static long SemiMajorAxis(long root)
        {
            long high = root >> 16;
            return (high * high + ((high * (root & 0xFFFF)) >> 15) + (1 << 26)) >> 27;
        }
    }
}
