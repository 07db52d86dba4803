namespace Apsis.Orbits
{
    /// <summary>Arithmetic wider than 64 bits, for work done once per almanac. Qn means scaled by 2^n.</summary>
    internal static class FixedPoint
    {
        /// <summary>1 in Q30, the format of sines and of ratios near one.</summary>
        public const int One = 1 << 30;

        /// <summary>2 pi in Q28, which is also pi/2 in Q30 and pi/8 in Q32.</summary>
        public const int TwoPi = 1686629713;

        /// <summary>1/(2 pi) in Q32.</summary>
        public const int TurnsPerRadian = 683565276;

        /// <summary>A value times a Q30 factor below 4, rounded to nearest.</summary>
        public static long Scale(long value, long factor) =>
            (value >> 30) * factor + (((value & (One - 1)) * factor + (One >> 1)) >> 30);

        /// <summary>The quotient times 2^bits, rounded towards zero. The divisor is positive and below 2^47.</summary>
        public static long Divide(long dividend, long divisor, int bits)
        {
            long quotient = dividend / divisor;
            long remainder = dividend - quotient * divisor;
            for (; bits > 0; bits -= 16)
            {
                int step = bits < 16 ? bits : 16;
                remainder <<= step;
                long digit = remainder / divisor;
                remainder -= digit * divisor;
                quotient = (quotient << step) + digit;
            }

            return quotient;
        }

        /// <summary>The root of 1 - e^2 in Q30, for a Q32 eccentricity.</summary>
        public static int MinorAxisRatio(int eccentricity)
        {
            long square = (1L << 60) - (((long)eccentricity * eccentricity) >> 4);

            // Heron's rule doubles the good bits, and the first guess has 6 of them when e is one half.
            long root = (One + (square >> 30)) >> 1;
            for (int i = 0; i < 3; i++)
                root = (root + square / root + 1) >> 1;
            return (int)root;
        }
    }
}
