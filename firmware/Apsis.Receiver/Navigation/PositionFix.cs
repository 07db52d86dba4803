namespace Apsis.Receiver.Navigation
{
    /// <summary>The last position that the u-blox module reported, in the units of <c>Observer.MoveTo</c>.</summary>
    public sealed class PositionFix
    {
        private const long UnitsPerSemicircle = 1800000000; // The module's unit is 1e-7 degree.

        internal PositionFix()
        {
        }

        public bool IsSet { get; private set; }

        /// <summary>In 2^-31 semicircles.</summary>
        public int Latitude { get; private set; }

        /// <summary>In 2^-31 semicircles.</summary>
        public int Longitude { get; private set; }

        /// <summary>Above the ellipsoid, in 2^-5 m.</summary>
        public int Height { get; private set; }

        internal void Set(int latitude, int longitude, int millimetres)
        {
            Latitude = (int)(((long)latitude << 31) / UnitsPerSemicircle);
            Longitude = (int)(((long)longitude << 31) / UnitsPerSemicircle);
            Height = (int)(((long)millimetres << 5) / 1000);
            IsSet = true;
        }
    }
}
