using Apsis.Orbits;

namespace Apsis.Receiver.Navigation
{
    /// <summary>The last time that any satellite or fix gave, in GPS time. Satellites give it every 30 s.</summary>
    public sealed class NavigationClock
    {
        private const int LnavWeeks = 1024;
        private const int SecondsPerDay = 86400;

        internal NavigationClock(int nearWeek)
        {
            Week = nearWeek;
        }

        public bool IsSet { get; private set; }

        /// <summary>The full GPS week.</summary>
        public int Week { get; private set; }

        public int TimeOfWeek { get; private set; }

        /// <summary>Seconds since the start of GPS time.</summary>
        public long Seconds => ((long)Week * GpsTime.SecondsPerWeek) + TimeOfWeek;

        internal void Set(int week, int timeOfWeek)
        {
            Week = week + (timeOfWeek / GpsTime.SecondsPerWeek);
            TimeOfWeek = timeOfWeek % GpsTime.SecondsPerWeek;
            IsSet = true;
        }

        /// <summary>The 10-bit week is taken as the one nearest the week so far.</summary>
        internal void SetFromLnav(int shortWeek, int timeOfWeek) =>
            Set(GpsTime.ResolveWeek(shortWeek, LnavWeeks, Week), timeOfWeek);

        /// <summary>The UTC date only picks the week, so leap seconds do not matter. Holds until 2099.</summary>
        internal void SetFromDate(int year, int month, int day, int timeOfWeek)
        {
            // Counting years from March puts the leap day last; 1980-01-06 is day 311 after 1979-03-01.
            int years = year - (month < 3 ? 1980 : 1979);
            int days = (365 * years) + ((years + 3) / 4) + (((153 * ((month + 9) % 12)) + 2) / 5) + day - 1 - 311;
            Set((days - (timeOfWeek / SecondsPerDay) + 3) / 7, timeOfWeek);
        }

        /// <summary>
        /// The week of the first time with this time of week that is under <paramref name="maxAge"/> s old.
        /// </summary>
        internal int WeekOf(int timeOfWeek, int maxAge)
        {
            int age = TimeOfWeek - timeOfWeek;
            return age >= maxAge ? Week + 1 : age + GpsTime.SecondsPerWeek < maxAge ? Week - 1 : Week;
        }
    }
}
