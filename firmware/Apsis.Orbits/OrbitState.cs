namespace Apsis.Orbits
{
    /// <summary>Where a satellite is, how it moves and what its clock reads, in Earth-fixed axes.</summary>
    public sealed class OrbitState
    {
        /// <summary>Lengths are in 2^-5 m.</summary>
        public const int LengthBits = 5;

        /// <summary>Speeds are in 2^-16 m/s.</summary>
        public const int SpeedBits = 16;

        /// <summary>Clock offsets are in 2^-34 s.</summary>
        public const int ClockBits = 34;

        // The propagator writes these directly, since every setter would be a call on the interpreter.
        internal int _x, _y, _z, _velocityX, _velocityY, _velocityZ, _age;
        internal long _clock;

        /// <summary>Position towards longitude 0 on the equator.</summary>
        public int X => _x;

        /// <summary>Position towards longitude 90 east on the equator.</summary>
        public int Y => _y;

        /// <summary>Position towards the north pole.</summary>
        public int Z => _z;

        /// <summary>The rate of <see cref="X"/>.</summary>
        public int VelocityX => _velocityX;

        /// <summary>The rate of <see cref="Y"/>.</summary>
        public int VelocityY => _velocityY;

        /// <summary>The rate of <see cref="Z"/>.</summary>
        public int VelocityZ => _velocityZ;

        /// <summary>How far the satellite's clock is ahead of its system's time.</summary>
        public long Clock => _clock;

        /// <summary>Whole seconds since the almanac's epoch; negative before it.</summary>
        public int Age => _age;
    }
}
