namespace Apsis.Orbits
{
    /// <summary>Products and quotients that need more than a word or two. Qn means scaled by 2^n.</summary>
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

        /// <summary>A quotient below 2^30 in size, to 27 bits less one step. The divisor is positive.</summary>
        /// <remarks>A Cortex-M4 divides 32 bits in one instruction, but needs a loop for 64.</remarks>
        public static int Quotient(long dividend, int divisor)
        {
            for (; divisor < 1 << 29; divisor <<= 1)
                dividend <<= 1;

            // A 14-bit reciprocal, 2^46 / divisor, is applied to the dividend and then to what is left of it.
            int reciprocal = int.MaxValue / (divisor >> 15);
            int quotient = (int)(((long)(int)(dividend >> 30) * reciprocal) >> 16);
            return quotient + (int)(((long)(int)((dividend - (long)quotient * divisor) >> 18) * reciprocal) >> 28);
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
