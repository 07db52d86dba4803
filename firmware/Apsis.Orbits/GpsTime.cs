namespace Apsis.Orbits
{
    /// <summary>Instants as a <c>long</c> count of 2^-24 s ticks since 1980-01-06 00:00 in GPS time.</summary>
    /// <remarks>A tick is 60 ns, in which a satellite moves a quarter of a millimetre.</remarks>
    public static class GpsTime
    {
        /// <summary>The bits of an instant that lie below one second.</summary>
        public const int FractionBits = 24;

        /// <summary>The length of a week.</summary>
        public const int SecondsPerWeek = 604800;

        /// <summary>The GPS week that is Galileo's week 0.</summary>
        public const int GalileoFirstWeek = 1024;

        /// <summary>The GPS week that is BeiDou's week 0.</summary>
        public const int BeiDouFirstWeek = 1356;

        /// <summary>How many seconds BeiDou time lags GPS time.</summary>
        public const int BeiDouLagSeconds = 14;

        internal const int FractionMask = (1 << FractionBits) - 1;

        /// <summary>The instant <paramref name="seconds"/> into a full GPS week.</summary>
        public static long FromWeek(int week, int seconds) => ((long)week * SecondsPerWeek + seconds) << FractionBits;

        /// <summary>The full week nearest <paramref name="reference"/> that a truncated week can stand for.</summary>
        /// <param name="week">The week as broadcast; a full week is accepted too.</param>
        /// <param name="modulus">Where the broadcast count wraps: a power of two, such as 4, 256 or 1024.</param>
        /// <param name="reference">A full week known to be close, counted from the same origin.</param>
        public static int ResolveWeek(int week, int modulus, int reference) =>
            week + ((reference - week + (modulus >> 1)) & -modulus);
    }
}
