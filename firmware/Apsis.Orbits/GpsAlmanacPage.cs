namespace Apsis.Orbits
{
    /// <summary>Reads an almanac page of the GPS or QZSS LNAV message (IS-GPS-200, 20.3.3.5.1.2).</summary>
    /// <remarks>A page is words 3 to 10 of subframe 4 or 5 without their parity: 24 bytes, high bits first.</remarks>
    public static class GpsAlmanacPage
    {
        /// <summary>The bytes in a page.</summary>
        public const int Length = 24;

        /// <summary>The broadcast almanac week wraps at this count.</summary>
        public const int WeekModulus = 256;

        private const int QzssDataId = 3;
        private const int WeekPageId = 51;

        // IS-QZSS-PNT: inclined orbits count from e = 0.06 and i = 0.25 semicircles, the others from 0.
        private const int LastInclinedQzss = 6;
        private const int QzssReferenceEccentricity = 257698038;
        private const int QzssReferenceInclination = 1 << 29;

        /// <summary>
        /// Reads a satellite's page into everything but the almanac's week, which no such page holds.
        /// </summary>
        /// <returns>False, with the almanac untouched, for a page of another kind or an empty one.</returns>
        public static bool TryRead(byte[] data, int offset, KeplerAlmanac almanac)
        {
            if (almanac == null || !HoldsPage(data, offset))
                return false;

            bool qzss = data[offset] >> 6 == QzssDataId;
            int number = data[offset] & 63;
            int root = (Word(data, offset + 9) >> 8) & 0xFFFFFF;
            if (number < 1 || number > (qzss ? 10 : 32) || root == 0)
                return false;

            bool inclinedQzss = qzss && number <= LastInclinedQzss;
            almanac.Constellation = qzss ? Constellation.Qzss : Constellation.Gps;
            almanac.Number = number;
            almanac.Model = OrbitModel.Gps;
            almanac.Eccentricity = (data[offset + 1] << 19 | data[offset + 2] << 11)
                + (inclinedQzss ? QzssReferenceEccentricity : 0);
            almanac.TimeOfWeek = data[offset + 3] << 12;
            almanac.Inclination = ((Word(data, offset + 4) >> 16) << 12)
                + (inclinedQzss ? QzssReferenceInclination : qzss ? 0 : KeplerAlmanac.GpsReferenceInclination);
            almanac.NodeRate = (long)(Word(data, offset + 6) >> 16) << 25;
            almanac.Health = data[offset + 8];
            almanac.RootSemiMajorAxis = (long)root << 21;
            almanac.Node = Word(data, offset + 12);
            almanac.Perigee = Word(data, offset + 15);
            almanac.MeanAnomaly = Word(data, offset + 18);

            // The last word holds the 8 high bits of af0, the 11 of af1, and then the 3 low bits of af0.
            int clock = Word(data, offset + 21);
            almanac.ClockOffset = ((clock >> 24) << 3 | ((clock >> 10) & 7)) << 14;
            almanac.ClockDrift = ((clock << 8) >> 21) << 18;
            return true;
        }

        /// <summary>Reads the page that dates the others (SV ID 51, subframe 5 page 25).</summary>
        /// <param name="data">Holds the page.</param>
        /// <param name="offset">Where the page starts.</param>
        /// <param name="week">The almanac week modulo 256.</param>
        /// <param name="timeOfWeek">The epoch in seconds. The week is that of pages with this same epoch.</param>
        /// <returns>False for any other page.</returns>
        public static bool TryReadWeek(byte[] data, int offset, out int week, out int timeOfWeek)
        {
            bool found = HoldsPage(data, offset) && (data[offset] & 63) == WeekPageId;
            timeOfWeek = found ? data[offset + 1] << 12 : 0;
            week = found ? data[offset + 2] : 0;
            return found;
        }

        private static bool HoldsPage(byte[] data, int offset) =>
            data != null && offset >= 0 && offset <= data.Length - Length;

        // Three bytes at the top of an int, so that a right shift extends a field's sign.
        private static int Word(byte[] data, int offset) =>
            data[offset] << 24 | data[offset + 1] << 16 | data[offset + 2] << 8;
    }
}
