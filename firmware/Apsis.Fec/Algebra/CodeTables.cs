using System;

namespace Apsis.Fec.Algebra
{
    /// <summary>The constants of one Reed-Solomon code, as its stages share them.</summary>
    /// <remarks>
    /// "Symbol" means a value as it is sent, in the code's basis; "element" a value in the conventional basis. The
    /// map between them is linear over GF(2), so sums can be taken in either.
    /// </remarks>
    internal sealed class CodeTables
    {
        /// <summary>
        /// Covers any sum of two logarithms, and is the last index of <see cref="Exp"/> in every field. A loop that
        /// reads that entry first and masks its indices is compiled with no bounds checks: they are proven.
        /// </summary>
        public const int LogMask = 1023;

        public readonly int Bits;
        public readonly int Order;
        public readonly int ParitySymbols;
        public readonly int FirstRoot;
        public readonly int RootStep;

        /// <summary>Logarithms, with 2 Order for that of zero; 256 entries in every field.</summary>
        public readonly short[] Log;

        /// <summary>Two periods and then zeros, so Exp[Log[a] + Log[b]] needs no test and no modulo.</summary>
        public readonly byte[] Exp;

        /// <summary>By a symbol's power of x in its word: the logarithm of the element that locates it.</summary>
        public readonly byte[] PlaceLog;

        /// <summary>By a non-zero element: the power that it locates.</summary>
        public readonly byte[] PowerOfPlace;

        /// <summary>By a non-zero c: a root of y^2 + y = c, or 0 if there is none.</summary>
        public readonly byte[] QuadraticRoot;

        public readonly byte[] SymbolOf;
        public readonly byte[] ElementOf;

        /// <summary>The generator's coefficients, highest power first.</summary>
        public readonly byte[] Generator;

        public CodeTables(GaloisField field, int paritySymbols, int firstRoot, int rootStep, SymbolBasis basis)
        {
            int order = field.Order;
            Bits = field.Bits;
            Order = order;
            ParitySymbols = paritySymbols;
            FirstRoot = firstRoot;
            RootStep = rootStep;

            short[] powers = field.Powers;
            short[] log = Log = new short[256];
            byte[] exp = Exp = new byte[LogMask + 1];
            log[0] = (short)(2 * order);
            for (int i = 0; i < order; i++)
            {
                exp[i] = exp[i + order] = (byte)powers[i];
                log[powers[i]] = (short)i;
            }

            PlaceLog = new byte[order];
            PowerOfPlace = new byte[order + 1];
            QuadraticRoot = new byte[order + 1];
            for (int i = 0; i < order; i++)
            {
                int placeLog = i * rootStep % order;
                if (placeLog == 0 && i > 0)
                    throw new ArgumentException("The root step must have no factor in common with 2^m - 1.");

                PlaceLog[i] = (byte)placeLog;
                PowerOfPlace[exp[placeLog]] = (byte)i;
                QuadraticRoot[exp[2 * i] ^ exp[i]] = exp[i];
            }

            SymbolOf = MapBasis(basis, order);
            ElementOf = basis == SymbolBasis.Dual ? new byte[order + 1] : SymbolOf;
            for (int element = 0; element <= order; element++)
                ElementOf[SymbolOf[element]] = (byte)element;

            byte[] generator = Generator = new byte[paritySymbols + 1];
            generator[0] = 1;
            for (int i = 0; i < paritySymbols; i++)
            {
                int rootLog = RootLog(i);
                for (int j = i + 1; j > 0; j--)
                    generator[j] ^= exp[log[generator[j - 1]] + rootLog];
            }
        }

        /// <summary>The logarithm of one of the generator's roots.</summary>
        public int RootLog(int index) => RootStep * (FirstRoot + index) % Order;

        /// <summary>Divides the generator by one of its linear factors; highest power first.</summary>
        public void DivideOutRoot(int index, byte[] quotient)
        {
            int rootLog = RootLog(index);
            int carry = 0;
            for (int j = 0; j < ParitySymbols; j++)
                quotient[j] = (byte)(carry = Generator[j] ^ Exp[Log[carry] + rootLog]);
        }

        /// <summary>Evaluates a power of x at each of the generator's roots.</summary>
        public void SyndromesOfPower(int power, byte[] syndromes)
        {
            int log = RootLog(0) * power % Order;
            int step = RootStep * power % Order;
            for (int i = 0; i < ParitySymbols; i++, log = (log + step) % Order)
                syndromes[i] = Exp[log];
        }

        private static byte[] MapBasis(SymbolBasis basis, int order)
        {
            // The images of 1, x, ..., x^7: the rows of the matrix in CCSDS 131.0-B, annex F.
            byte[] dual = { 0x7B, 0xAF, 0x99, 0xFA, 0x86, 0xEC, 0xEF, 0x8D };
            byte[] symbols = new byte[order + 1];
            for (int bit = 0, known = 1; known <= order; bit++, known <<= 1)
            {
                int image = basis == SymbolBasis.Dual ? dual[bit] : known;
                for (int i = 0; i < known; i++)
                    symbols[known + i] = (byte)(symbols[i] ^ image);
            }

            return symbols;
        }
    }
}
