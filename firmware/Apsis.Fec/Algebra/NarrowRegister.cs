namespace Apsis.Fec.Algebra
{
    /// <summary>The register for up to 8 parity symbols, held in two variables.</summary>
    /// <remarks>
    /// It searches for roots as <see cref="WideRegister"/> does. Rows are so short here that the two matrices are
    /// stored with their multiples: 32 for the low five bits of a factor (all that GF(32) has) and 8 for the rest.
    /// </remarks>
    internal sealed class NarrowRegister : ParityRegister
    {
        public const int Capacity = 8;

        private const int RowsPerFactor = 40;

        // Word 0 of a row is its low half.
        private readonly long[] _multiples;
        private readonly long[] _syndromeRows;
        private readonly long[] _quotientRows;

        public NarrowRegister(CodeTables tables)
            : base(tables, Capacity / 4)
        {
            byte[] vector = new byte[tables.ParitySymbols];
            _multiples = new long[tables.Order + 1];
            _syndromeRows = new long[RowsPerFactor * Capacity];
            _quotientRows = new long[RowsPerFactor * vector.Length];
            for (int bit = 0; bit < tables.Bits; bit++)
            {
                int element = tables.ElementOf[1 << bit];
                Load(tables.Generator, 1, element, true);
                Extend(_multiples, 0, 1 << bit);
                for (int i = 0; i < vector.Length; i++)
                {
                    int first = RowsPerFactor * i + (bit < 5 ? 0 : 32);
                    int known = 1 << (bit < 5 ? bit : bit - 5);
                    tables.SyndromesOfPower(tables.Order - 1 - i, vector);
                    Load(vector, 0, element, false);
                    Extend(_syndromeRows, first, known);
                    tables.DivideOutRoot(i, vector);
                    Load(vector, 0, 1 << bit, true);
                    Extend(_quotientRows, first, known);
                }
            }
        }

        public override bool Divide(byte[] word, int start, int end) =>
            Check(word, start, end) != ReedSolomonCode.Failed;

        // Running on through the parity is cheaper here than comparing it. That multiplies the remainder by
        // x^(parity symbols), which the syndrome rows undo.
        public override int Check(byte[] word, int start, int end)
        {
            long[] multiples = _multiples;
            int w0 = 0, w1 = 0;
            for (int i = start; i < end; i++)
            {
                int feedback = (int)((uint)w0 >> 24) ^ word[i];
                if ((uint)feedback >= (uint)multiples.Length)
                    return ReedSolomonCode.Failed;

                long row = multiples[feedback];
                int last = w0 << 8;
                w0 = w1 ^ (int)row;
                w1 = last ^ (int)(row >> 32);
            }

            int[] state = State;
            state[1] = w1;
            state[0] = w0;
            return (w0 | w1) == 0 ? 0 : Damaged;
        }

        public override void Syndromes(int[] logs)
        {
            long[] rows = _syndromeRows;
            int[] state = State;
            int w1 = state[1], w0 = state[0];
            long sum = 0;
            for (int first = 0; (w0 | w1) != 0; first += 2 * RowsPerFactor, w0 <<= 8, w1 <<= 8)
            {
                sum ^= rows[first + ((w0 >> 24) & 31)] ^ rows[first + RowsPerFactor + ((w1 >> 24) & 31)];
                if ((w0 | w1) >> 29 != 0)
                {
                    sum ^= rows[first + 32 + (int)((uint)w0 >> 29)] ^
                        rows[first + RowsPerFactor + 32 + (int)((uint)w1 >> 29)];
                }
            }

            short[] log = Tables.Log;
            w0 = (int)sum;
            w1 = (int)(sum >> 32);
            logs[7] = log[w1 & 0xFF];
            logs[6] = log[w0 & 0xFF];
            logs[5] = log[(w1 >> 8) & 0xFF];
            logs[4] = log[(w0 >> 8) & 0xFF];
            logs[3] = log[(w1 >> 16) & 0xFF];
            logs[2] = log[(w0 >> 16) & 0xFF];
            logs[1] = log[(int)((uint)w1 >> 24)];
            logs[0] = log[(int)((uint)w0 >> 24)];
        }

        public override bool FindRoots(int[] terms, int degree, int length, int[] powers)
        {
            byte[] exp = Tables.Exp;
            long[] rows = _quotientRows;
            long row = rows[RowsPerFactor * degree + 1];
            for (int k = degree, first = 0; k > 0; k--, first += RowsPerFactor)
            {
                int factor = exp[terms[k] & CodeTables.LogMask];
                row ^= rows[first + (factor & 31)];
                if (factor > 31)
                    row ^= rows[first + 32 + (factor >> 5)];
            }

            rows = _multiples;
            int w0 = (int)row, w1 = (int)(row >> 32);
            int found = 0;
            for (int power = 0; power < length; power++)
            {
                int feedback = (int)((uint)w0 >> 24);
                if (feedback == 0)
                {
                    powers[found] = power;
                    if (++found == degree - 2)
                        return true;
                }

                row = rows[feedback];
                int last = w0 << 8;
                w0 = w1 ^ (int)row;
                w1 = last ^ (int)(row >> 32);
            }

            return false;
        }

        // Doubles the known part of a table of multiples; the register holds the row for the new bit.
        private void Extend(long[] rows, int first, int known)
        {
            long row = ((long)State[1] << 32) | (State[0] & 0xFFFFFFFFL);
            for (int i = first; i < first + known; i++)
                rows[known + i] = rows[i] ^ row;
        }
    }
}
