using System;

namespace Apsis.Fec
{
    /// <summary>Arithmetic in GF(2^m), for m from 2 to 13. Addition is XOR. Codes and threads may share one.</summary>
    /// <remarks>Holds 4 bytes for each element: 1 KB for GF(256), 32 KB for GF(8192).</remarks>
    public sealed class GaloisField
    {
        /// <summary>The smallest m.</summary>
        public const int MinBits = 2;

        /// <summary>The largest m.</summary>
        public const int MaxBits = 13;

        /// <summary>Builds the tables.</summary>
        /// <param name="polynomial">A primitive polynomial with its top term: 0x11D is x^8+x^4+x^3+x^2+1.</param>
        public GaloisField(int polynomial)
        {
            if (polynomial < 1 << MinBits || polynomial >= 2 << MaxBits)
                throw new ArgumentException("A field polynomial has a degree of 2 to 13.");

            int bits = MinBits;
            while (polynomial >= 2 << bits)
                bits++;

            int order = (1 << bits) - 1;
            short[] powers = new short[order];
            short[] logs = new short[order + 1];
            int element = 1;
            int power = 0;
            do
            {
                powers[power] = (short)element;
                logs[element] = (short)power++;
                element <<= 1;
                if (element > order)
                    element ^= polynomial;
            }
            while (element != 1 && power < order);

            if (element != 1 || power != order)
                throw new ArgumentException("The field polynomial is not primitive.");

            Polynomial = polynomial;
            Bits = bits;
            Order = order;
            Powers = powers;
            Logs = logs;
        }

        /// <summary>The field polynomial, with its top term.</summary>
        public int Polynomial { get; }

        /// <summary>m, the bits in an element.</summary>
        public int Bits { get; }

        /// <summary>2^m - 1: the number of non-zero elements, and the length of an unshortened code.</summary>
        public int Order { get; }

        /// <summary>x^i for i below <see cref="Order"/>, for loops that cannot afford a call.</summary>
        internal short[] Powers { get; }

        /// <summary>The inverse of <see cref="Powers"/>; the entry for 0 means nothing.</summary>
        internal short[] Logs { get; }

        /// <summary>The polynomial that textbooks, Octave and MATLAB use for a field.</summary>
        /// <param name="bits">m, 2 to 13.</param>
        /// <returns>A primitive polynomial with its top term.</returns>
        public static int DefaultPolynomial(int bits) => bits switch
        {
            2 => 0x7,
            3 => 0xB,
            4 => 0x13,
            5 => 0x25,
            6 => 0x43,
            7 => 0x89,
            8 => 0x11D,
            9 => 0x211,
            10 => 0x409,
            11 => 0x805,
            12 => 0x1053,
            13 => 0x201B,
            _ => throw new ArgumentException("A field element has 2 to 13 bits."),
        };

        /// <summary>Raises the element x (the value 2) to a power.</summary>
        /// <param name="power">Any integer.</param>
        /// <returns>A non-zero element.</returns>
        public int Exp(int power)
        {
            power %= Order;
            return Powers[power < 0 ? power + Order : power];
        }

        /// <summary>Finds the power of x that equals an element.</summary>
        /// <param name="element">1 to <see cref="Order"/>.</param>
        /// <returns>0 to <see cref="Order"/> - 1.</returns>
        public int Log(int element)
        {
            if (element < 1 || element > Order)
                throw new ArgumentException("Only a non-zero element of the field has a logarithm.");

            return Logs[element];
        }

        /// <summary>Multiplies two elements.</summary>
        /// <param name="left">0 to <see cref="Order"/>.</param>
        /// <param name="right">0 to <see cref="Order"/>.</param>
        /// <returns>The product.</returns>
        public int Multiply(int left, int right)
        {
            if (left == 0 || right == 0)
                return 0;

            short[] logs = Logs;
            short[] powers = Powers;
            int power = logs[left] + logs[right];
            return powers[power < powers.Length ? power : power - powers.Length];
        }

        /// <summary>Divides one element by another.</summary>
        /// <param name="dividend">0 to <see cref="Order"/>.</param>
        /// <param name="divisor">1 to <see cref="Order"/>.</param>
        /// <returns>The quotient.</returns>
        public int Divide(int dividend, int divisor)
        {
            int power = Logs[dividend] - Log(divisor);
            return dividend == 0 ? 0 : Powers[power < 0 ? power + Order : power];
        }
    }
}
