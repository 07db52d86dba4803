using System;

namespace Apsis.Orbits
{
    /// <summary>A place at rest on the WGS 84 ellipsoid, and how a satellite looks from it. Not thread-safe.</summary>
    /// <remarks>
    /// Directions are geometric. Travel time would move them by under 0.001 degrees, and refraction by up to half a
    /// degree at the horizon. A new observer stands at latitude 0, longitude 0.
    /// </remarks>
    public sealed class Observer
    {
        /// <summary>Doppler shifts are in 2^-8 Hz.</summary>
        public const int DopplerBits = 8;

        /// <summary>The lowest height in metres.</summary>
        public const int MinHeight = -10000;

        /// <summary>The greatest height in metres.</summary>
        public const int MaxHeight = 2000000;

        private const int EquatorialRadius = 6378137 << OrbitState.LengthBits;
        private const int EccentricitySquared = 7188036; // Q30
        private const int SecondsPerMetre = 1922866093;  // The inverse of the speed of light in Q59.

        private readonly Trigonometry _trigonometry = new Trigonometry();
        private int _sinLatitude, _cosLatitude, _sinLongitude, _cosLongitude;
        private int _x, _y, _z;
        private int _azimuth, _elevation, _range, _rangeRate;

        /// <summary>Makes an observer; it holds a 1,280-byte table.</summary>
        public Observer() => MoveTo(0, 0, 0);

        /// <summary>
        /// The last satellite's bearing, clockwise from north, in 2^-31 semicircles; west is negative.
        /// </summary>
        public int Azimuth => _azimuth;

        /// <summary>The last satellite's angle above the horizon in 2^-31 semicircles.</summary>
        public int Elevation => _elevation;

        /// <summary>The last satellite's distance in 2^-5 m.</summary>
        public int Range => _range;

        /// <summary>The rate of that distance in 2^-16 m/s.</summary>
        public int RangeRate => _rangeRate;

        /// <summary>Sets the place.</summary>
        /// <param name="latitude">Geodetic, north positive, in 2^-31 semicircles.</param>
        /// <param name="longitude">East positive, in 2^-31 semicircles.</param>
        /// <param name="height">Above the ellipsoid, in 2^-5 m.</param>
        /// <returns>False, with nothing changed, for a latitude past a pole or a height outside the limits.</returns>
        public bool MoveTo(int latitude, int longitude, int height)
        {
            if (latitude < -Trigonometry.QuarterTurn || latitude > Trigonometry.QuarterTurn
                || height < MinHeight << OrbitState.LengthBits || height > MaxHeight << OrbitState.LengthBits)
            {
                return false;
            }

            _trigonometry.SinCos(latitude, out int sinLatitude, out int cosLatitude);
            _trigonometry.SinCos(longitude, out int sinLongitude, out int cosLongitude);
            _sinLatitude = sinLatitude;
            _cosLatitude = cosLatitude;
            _sinLongitude = sinLongitude;
            _cosLongitude = cosLongitude;

            // The prime vertical radius is a / sqrt(1 - s); s is below 0.0067, so a cubic is good to 4 mm.
            long s = FixedPoint.Scale(EccentricitySquared, FixedPoint.Scale(sinLatitude, sinLatitude));
            long series = (FixedPoint.One >> 1) + FixedPoint.Scale(s, (3 << 27) + ((5 * s) >> 4));
            long radius = FixedPoint.Scale(EquatorialRadius, FixedPoint.One + FixedPoint.Scale(s, series));

            long fromAxis = FixedPoint.Scale(radius + height, cosLatitude);
            _x = (int)FixedPoint.Scale(fromAxis, cosLongitude);
            _y = (int)FixedPoint.Scale(fromAxis, sinLongitude);
            _z = (int)FixedPoint.Scale(radius - FixedPoint.Scale(radius, EccentricitySquared) + height, sinLatitude);
            return true;
        }

        /// <summary>Sets azimuth, elevation, range and range rate for a satellite.</summary>
        public void LookAt(OrbitState satellite)
        {
            if (satellite == null)
                throw new ArgumentException("Pass the satellite's state.");

            int x = satellite._x - _x;
            int y = satellite._y - _y;
            int z = satellite._z - _z;
            int outward = (int)(((long)x * _cosLongitude + (long)y * _sinLongitude) >> 30);
            int east = (int)(((long)y * _cosLongitude - (long)x * _sinLongitude) >> 30);
            int north = (int)(((long)z * _cosLatitude - (long)outward * _sinLatitude) >> 30);
            int up = (int)(((long)z * _sinLatitude + (long)outward * _cosLatitude) >> 30);

            _azimuth = _trigonometry.Atan2(east, north, out int horizontal);
            _elevation = _trigonometry.Atan2(up, horizontal, out int range);
            _range = range;

            long receding = (long)x * satellite._velocityX + (long)y * satellite._velocityY
                + (long)z * satellite._velocityZ;
            _rangeRate = range == 0 ? 0 : FixedPoint.Quotient(receding, range);
        }

        /// <summary>The last satellite's shift of a carrier given in hertz; positive while it approaches.</summary>
        public int Doppler(int carrier)
        {
            int cyclesPerMetre = (int)(((long)carrier * SecondsPerMetre) >> 32); // Q27
            return (int)(((long)-_rangeRate * cyclesPerMetre) >> (27 + OrbitState.SpeedBits - DopplerBits));
        }
    }
}
