namespace Apsis.Fec.Algebra
{
    /// <summary>Locates up to three errors with no search: Peterson's formulas, and tables of roots.</summary>
    /// <remarks>
    /// Write the places as X = Y + S1. With D = S1^3 + S3 and E = S1^5 + S5, Newton's identities give
    /// Y^3 + (E / D) Y + D = 0, where a root Y = S1 stands for no error. Scaling Y by the square root of E / D leaves
    /// one parameter, so a table with an entry for each element holds the roots (Berlekamp, Rumsey and Solomon, 1967).
    /// For t = 2 that root is known to be there, which fixes E / D = S3 / S1.
    /// </remarks>
    internal sealed class ClosedFormLocator : BchLocator
    {
        public const int MaxErrors = 3;
        public const int MaxFieldBits = 8;

        private readonly int[] _syndromes; // S1, S3 and S5 in bytes 0 to 2, for each value of each 4 remainder bits.
        private readonly int[] _cubicRoots; // By log c: the logarithms of two roots of Z^3 + Z = c, or -1.
        private readonly byte[] _exp; // Five periods, so no sum of logarithms needs a modulo.
        private readonly short[] _log;
        private readonly int _order;
        private readonly int _errors;
        private readonly int _length;

        public ClosedFormLocator(GaloisField field, int errors, int length, int parityBits)
        {
            int order = _order = field.Order;
            _errors = errors;
            _length = length;
            _log = field.Logs;
            byte[] exp = _exp = new byte[5 * order];
            for (int i = 0; i < exp.Length; i++)
                exp[i] = (byte)field.Powers[i % order];

            _syndromes = new int[16 * ((parityBits + 3) >> 2)];
            for (int place = 0; place < parityBits; place++)
            {
                int power = parityBits - 1 - place;
                int packed = exp[power] | (exp[3 * power] << 8) | (exp[5 * power] << 16);
                for (int value = 0; value < 16; value++)
                {
                    if ((value & (8 >> (place & 3))) != 0)
                        _syndromes[16 * (place >> 2) + value] ^= packed;
                }
            }

            // A cubic with two distinct roots and no square term has a third: their sum.
            int[] roots = _cubicRoots = new int[order];
            int[] firstRoots = new int[order];
            for (int i = 0; i < order; i++)
                roots[i] = -1;
            for (int rootLog = 1; rootLog < order; rootLog++)
            {
                int constantLog = _log[exp[3 * rootLog] ^ exp[rootLog]];
                if (firstRoots[constantLog] != 0)
                    roots[constantLog] = (firstRoots[constantLog] << 8) | rootLog;
                firstRoots[constantLog] = rootLog;
            }
        }

        public override int Locate(int[] remainder, int[] positions)
        {
            int[] table = _syndromes;
            int packed = 0;
            for (int rest = remainder[0], first = 0; rest != 0; rest <<= 4, first += 16)
                packed ^= table[first + (int)((uint)rest >> 28)];

            byte[] exp = _exp;
            short[] log = _log;
            int order = _order;
            int s1 = packed & 0xFF;
            int s3 = (packed >> 8) & 0xFF;
            int d = s3;
            int e = packed >> 16;
            if (s1 != 0)
            {
                d ^= exp[3 * log[s1]];
                e ^= exp[5 * log[s1]];
            }

            int errors = _errors;
            if (errors == 1 || d == 0)
                return errors == MaxErrors && e != 0 ? -1 : Insert(positions, 0, s1);

            int dLog = log[d];
            if (errors == 2)
            {
                if (s1 == 0)
                    return -1;
                e = s3 == 0 ? 0 : exp[log[s3] + dLog + order - log[s1]];
            }

            int firstRoot, secondRoot;
            if (e == 0)
            {
                // Y^3 = D has three roots only where 3 divides both the order and log D.
                if (order % 3 != 0 || dLog % 3 != 0)
                    return -1;
                firstRoot = exp[dLog / 3];
                secondRoot = exp[(dLog + order) / 3];
            }
            else
            {
                int ratioLog = log[e] - dLog;
                if (ratioLog < 0)
                    ratioLog += order;
                int scaleLog = (ratioLog + (ratioLog & 1) * order) >> 1;
                int roots = _cubicRoots[log[exp[dLog + 3 * (order - scaleLog)]]];
                if (roots < 0)
                    return -1;
                firstRoot = exp[(roots >> 8) + scaleLog];
                secondRoot = exp[(roots & 0xFF) + scaleLog];
            }

            int count = Insert(positions, 0, firstRoot ^ s1);
            count = Insert(positions, count, secondRoot ^ s1);
            return Insert(positions, count, firstRoot ^ secondRoot ^ s1);
        }

        // Adds a place to the sorted positions. A count of -1 is a failure, and stays one.
        private int Insert(int[] positions, int count, int place)
        {
            if (place == 0)
                return count;

            int position = _length - 1 - _log[place];
            if ((position | count) < 0)
                return -1;

            int i = count;
            for (; i > 0 && positions[i - 1] > position; i--)
                positions[i] = positions[i - 1];
            positions[i] = position;
            return count + 1;
        }
    }
}
