namespace Apsis.Fec.Algebra
{
    /// <summary>The register for up to 8 parity symbols, held in two variables.</summary>
    /// <remarks>
    /// It searches for roots as <see cref="WideRegister"/> does. Rows are so short here that the two matrices are
    /// stored with their multiples: 16 for the low half of a factor and 16 for the high half.
    /// </remarks>
    internal sealed class NarrowRegister : ParityRegister
    {
        public const int Capacity = 8;

        // Word 0 of a row is its low half.
        private readonly long[] _multiples;
        private readonly long[] _syndromeRows;
        private readonly long[] _quotientRows;

        public NarrowRegister(CodeTables tables)
            : base(tables, Capacity / 4)
        {
            byte[] vector = new byte[tables.ParitySymbols];
            _multiples = new long[tables.Order + 1];
            _syndromeRows = new long[32 * vector.Length];
            _quotientRows = new long[32 * vector.Length];
            for (int bit = 0; bit < tables.Bits; bit++)
            {
                int element = tables.ElementOf[1 << bit];
                Load(tables.Generator, 1, element, true);
                Extend(_multiples, 0, 1 << bit);
                for (int i = 0; i < vector.Length; i++)
                {
                    int first = 32 * i + 4 * (bit & 4);
                    tables.SyndromesOfPlace(i, vector);
                    Load(vector, 0, element, false);
                    Extend(_syndromeRows, first, 1 << (bit & 3));
                    tables.DivideOutRoot(i, vector);
                    Load(vector, 0, 1 << bit, true);
                    Extend(_quotientRows, first, 1 << (bit & 3));
                }
            }
        }

        public override bool Divide(byte[] word, int start, int end)
        {
            long[] multiples = _multiples;
            int w0 = 0, w1 = 0;
            for (int i = start; i < end; i++)
            {
                int feedback = (int)((uint)w0 >> 24) ^ word[i];
                if ((uint)feedback >= (uint)multiples.Length)
                    return false;

                long row = multiples[feedback];
                int last = w0 << 8;
                w0 = w1 ^ (int)row;
                w1 = last ^ (int)(row >> 32);
            }

            int[] state = State;
            state[1] = w1;
            state[0] = w0;
            return true;
        }

        public override void Syndromes(byte[] syndromes)
        {
            long[] rows = _syndromeRows;
            int[] state = State;
            int w1 = state[1], w0 = state[0];
            long sum = 0;
            for (int first = 0; first < rows.Length; first += 32)
            {
                sum ^= rows[first + ((w0 >> 24) & 15)] ^ rows[first + 16 + (int)((uint)w0 >> 28)];
                int last = w0 << 8;
                w0 = w1;
                w1 = last;
            }

            state[1] = (int)(sum >> 32);
            state[0] = (int)sum;
            Read(syndromes, 0);
        }

        public override bool FindRoots(byte[] locator, int degree, int length, int[] powers)
        {
            long[] rows = _quotientRows;
            long row = 0;
            for (int k = degree, first = 0; k >= 0; k--, first += 32)
            {
                int factor = locator[k];
                row ^= rows[first + (factor & 15)] ^ rows[first + 16 + (factor >> 4)];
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
                    if (++found == degree - 1)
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
