namespace Apsis.Orbits
{
    /// <summary>One GLONASS satellite's almanac: its orbit as it crosses the equator northwards.</summary>
    public sealed class GlonassAlmanac
    {
        /// <summary>The orbital slot, 1 to 99.</summary>
        public int Number { get; set; }

        /// <summary>0 for a healthy satellite, as in the other systems; at most 65535.</summary>
        public int Health { get; set; }

        /// <summary>The frequency channel, -7 to 13.</summary>
        public int Channel { get; set; }

        /// <summary>The crossing of the ascending node, as a <see cref="GpsTime"/> in weeks 0 to 8191.</summary>
        public long Crossing { get; set; }

        /// <summary>The Earth-fixed longitude of that crossing in 2^-31 semicircles.</summary>
        public int Longitude { get; set; }

        /// <summary>The whole inclination in 2^-31 semicircles.</summary>
        public int Inclination { get; set; }

        /// <summary>The argument of perigee in 2^-31 semicircles.</summary>
        public int Perigee { get; set; }

        /// <summary>The eccentricity in units of 2^-32, at most 1/32.</summary>
        public int Eccentricity { get; set; }

        /// <summary>The time from one crossing to the next in 2^-24 s, within 4096 s of 43,200 s.</summary>
        public long Period { get; set; }

        /// <summary>Half the change of the period in one orbit, in 2^-37 s, at most 2^-8 s either way.</summary>
        public int PeriodRate { get; set; }

        /// <summary>The clock offset in 2^-34 s, in the sense of af0: the negative of the broadcast tau.</summary>
        public int ClockOffset { get; set; }
    }
}
