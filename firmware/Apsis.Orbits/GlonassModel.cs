using System;

namespace Apsis.Orbits
{
    /// <summary>The GLONASS almanac model with the mean effects of J2 (GLONASS ICD 5.1, appendix 3.2).</summary>
    /// <remarks>
    /// The period changes from orbit to orbit, and the size and drift of the orbit with it. They are solved once for
    /// the almanac's own period and then scaled by a series in the change, which is under 1.5e-4 after a year.
    /// </remarks>
    internal static class GlonassModel
    {
        private const int One = FixedPoint.One;
        private const long NominalPeriod = 43200L << GpsTime.FractionBits;
        private const long MaxPeriodOffset = 4096L << GpsTime.FractionBits;
        private const int MaxPeriodRate = 1 << 29;
        private const int MaxEccentricity = 1 << 27;
        private const int NominalAxis = 851527130;      // The Q5 m axis of a Kepler orbit of the nominal period.
        private const int NominalOblateness = 547089897; // J2 (6378136 m / that axis)^2 in Q43.

        public static bool IsInRange(GlonassAlmanac almanac) =>
            almanac.Channel >= -7 && almanac.Channel <= 13
            && almanac.Crossing >= 0 && almanac.Crossing < GpsTime.FromWeek(KeplerModel.LastWeek + 1, 0)
            && almanac.Eccentricity >= 0 && almanac.Eccentricity <= MaxEccentricity
            && almanac.Period >= NominalPeriod - MaxPeriodOffset && almanac.Period <= NominalPeriod + MaxPeriodOffset
            && almanac.PeriodRate >= -MaxPeriodRate && almanac.PeriodRate <= MaxPeriodRate;

        public static void Fill(int[] row, GlonassAlmanac almanac, Trigonometry trigonometry)
        {
            row[Row.IsGlonassModel] = 1;
            row[Row.Epoch] = (int)(almanac.Crossing >> GpsTime.FractionBits);
            row[Row.CrossingFraction] = (int)almanac.Crossing & GpsTime.FractionMask;
            row[Row.ClockOffset] = almanac.ClockOffset;
            row[Row.ClockDrift] = 0;
            row[Row.PeriodSeconds] = (int)(almanac.Period >> GpsTime.FractionBits);
            row[Row.PeriodFraction] = (int)almanac.Period & GpsTime.FractionMask;
            row[Row.PeriodRate] = almanac.PeriodRate;
            row[Row.Longitude] = almanac.Longitude;
            row[Row.Perigee] = almanac.Perigee;
            row[Row.MinorRatio] = FixedPoint.MinorAxisRatio(almanac.Eccentricity);
            Row.SetShape(row, almanac.Eccentricity, almanac.Inclination, trigonometry);

            trigonometry.SinCos(almanac.Perigee, out _, out int cosPerigee);
            long oblateness = SolveSize(row, almanac.Period, One + Times(almanac.Eccentricity >> 2, cosPerigee));

            long cosInclination = row[Row.CosInclination];
            long drift = FixedPoint.Divide(3 * oblateness, almanac.Period, 36); // 1.5 q / T in Q56 turns a second
            row[Row.NodeDrift] = (int)Times(drift, cosInclination);
            row[Row.PerigeeDrift] = (int)Times(drift, (5 * Times(cosInclination, cosInclination) - One) >> 1);
        }

        /// <summary>Writes the Kepler row that holds at one instant; its angles have no rates.</summary>
        public static void Freeze(int[] row, int seconds, int fraction, int[] kepler, Trigonometry trigonometry)
        {
            long elapsed = ((long)seconds << GpsTime.FractionBits) + fraction - row[Row.CrossingFraction];
            long firstPeriod = ((long)row[Row.PeriodSeconds] << GpsTime.FractionBits) + row[Row.PeriodFraction];
            long orbits = (elapsed < 0 ? elapsed - firstPeriod + 1 : elapsed) / firstPeriod;
            long lengthening = ((2 * orbits + 1) * row[Row.PeriodRate]) >> 13;
            long period = firstPeriod + lengthening;
            long sinceNode = elapsed - orbits * firstPeriod - ((orbits * orbits * row[Row.PeriodRate]) >> 13);

            // The axis grows as the period to the power 2/3, and the drifts as the power -7/3.
            int change = FixedPoint.Quotient(lengthening << 20, (int)(firstPeriod >> 10));
            int square = (int)(((long)change * change) >> 30);
            int semiMajorAxis = (int)Times(row[Row.SemiMajorAxis], One + (6 * change - square) / 9);
            int driftScale = One + (35 * square - 21 * change) / 9;
            long nodeRate = -KeplerModel.RoundedEarthRate - Times((long)row[Row.NodeDrift] << 8, driftScale);
            long perigeeRate = Times((long)row[Row.PerigeeDrift] << 8, driftScale);

            // At the node the true anomaly is minus the argument of perigee, which fixes the mean anomaly there.
            int minorRatio = row[Row.MinorRatio];
            trigonometry.SinCos(row[Row.Perigee] + Turned(perigeeRate, elapsed), out int sine, out int cosine);
            int eccentric = trigonometry.Atan2(
                (int)Times(-sine, minorRatio), cosine + (row[Row.Eccentricity] >> 2), out _);
            trigonometry.SinCos(eccentric, out int sinEccentric, out _);
            int atNode = eccentric - (int)(((long)row[Row.EccentricTurns] * sinEccentric) >> 32);

            long motion = (long)FixedPoint.Quotient(1L << 58, (int)(period >> 10)) << 20; // For the velocity only.
            Array.Copy(row, kepler, Row.Anomaly);
            kepler[Row.Anomaly] = atNode + (int)FixedPoint.Divide(sinceNode, period, 32);
            kepler[Row.Node] = row[Row.Longitude] + Turned(nodeRate, elapsed);
            Row.SetAxes(kepler, semiMajorAxis, minorRatio, sine, cosine);
            Row.SetSpeeds(kepler, motion, nodeRate);
        }

        // Finds the axis whose nodal period is the broadcast one; returns q = J2 (Earth radius / p)^2 in Q43.
        // The node ratio is 1 + e cos(perigee) in Q30.
        private static long SolveSize(int[] row, long period, long nodeRatio)
        {
            long minorRatio = row[Row.MinorRatio];
            long latusRatio = Times(minorRatio, minorRatio);
            long nodeSquare = Times(nodeRatio, nodeRatio);
            long tilt = 2L * One - ((5 * Times(row[Row.SinInclination], row[Row.SinInclination])) >> 1);
            long shape = Over(Times(tilt, Times(latusRatio, minorRatio)), nodeSquare)
                + Over(Times(nodeSquare, nodeRatio), latusRatio);

            // Each round is one Newton step towards size^3 = (Kepler period / nominal)^2, with the newest q.
            long nodalPeriod = FixedPoint.Divide(period, NominalPeriod, 30);
            long size = One;
            long oblateness = 0;
            for (int i = 0; i < 6; i++)
            {
                long keplerPeriod = Over(nodalPeriod, One - ((3 * Times(oblateness, shape)) >> 14));
                long ratio = Over(keplerPeriod, size);
                size = (2 * size + Times(ratio, ratio) + 1) / 3;
                long latus = Times(size, latusRatio);
                oblateness = Over(NominalOblateness, Times(latus, latus));
            }

            row[Row.SemiMajorAxis] = (int)Times(NominalAxis, size);
            return oblateness;
        }

        // The angle swept at a rate of 2^-64 turns a second in a Q24 time. Whole turns overflow and are not wanted.
        private static int Turned(long rate, long elapsed) =>
            (int)((rate * (elapsed >> GpsTime.FractionBits) + (rate >> 24) * (elapsed & GpsTime.FractionMask)) >> 32);

        private static long Times(long value, long factor) => FixedPoint.Scale(value, factor);

        private static long Over(long value, long divisor) => ((value << 30) + (divisor >> 1)) / divisor;
    }
}
