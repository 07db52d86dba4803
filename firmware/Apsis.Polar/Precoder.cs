using System;

namespace Apsis.Polar
{
    /// <summary>How the frozen bits of a <see cref="PolarCode"/> follow from earlier information bits.</summary>
    public sealed class Precoder
    {
        private Precoder(int taps, byte[] dependencies)
        {
            Taps = taps;
            Dependencies = dependencies;
        }

        internal int Taps { get; }

        internal byte[] Dependencies { get; }

        /// <summary>The convolution of a PAC code: u(i) is the sum over j of c(j) v(i - j).</summary>
        /// <param name="taps">Bit j is c(j), up to j = 30. The generator written 133 in octal is 0x6D.</param>
        public static Precoder Convolution(int taps)
        {
            if (taps <= 0 || (taps & 1) == 0)
                throw new ArgumentException("A convolution has at most 31 taps and its first is 1.");

            return new Precoder(taps, null);
        }

        /// <summary>Dynamic frozen bits: each is the sum of some of the information bits before it.</summary>
        /// <param name="dependencies">
        /// For each frozen position in ascending order, one bit per earlier information position, also ascending;
        /// packed without gaps from the top bit of the first byte.
        /// </param>
        public static Precoder DynamicFrozen(byte[] dependencies)
        {
            if (dependencies == null)
                throw new ArgumentException("Dynamic frozen bits need their dependencies.");

            return new Precoder(0, dependencies);
        }
    }
}
