namespace Apsis.Fec.Algebra
{
    /// <summary>The register for up to 32 parity symbols, held in eight variables.</summary>
    /// <remarks>
    /// It also does the Chien search. Loaded with the sum of c_k g(x) / (x - root_k) and run without input, it feeds
    /// back the sum of c_k root_k^p at step p, by partial fractions. The roots are consecutive powers, so with a
    /// locator's coefficients for c that is zero just where the locator is: one step tests one position, whatever
    /// the degree.
    /// </remarks>
    internal sealed class WideRegister : ParityRegister
    {
        public const int Capacity = 32;

        private readonly PackedRow[] _multiples;
        private readonly PackedRow[] _syndromeRows;
        private readonly PackedRow[] _quotientRows;
        private readonly byte[] _factors;

        public WideRegister(CodeTables tables)
            : base(tables, Capacity / 4)
        {
            PackedRow zero = new();
            PackedRow[] multiples = _multiples = new PackedRow[tables.Order + 1];
            multiples[0] = zero;
            for (int known = 1; known < multiples.Length; known <<= 1)
            {
                Load(tables.Generator, 1, tables.ElementOf[known], true);
                for (int i = 0; i < known; i++)
                    multiples[known + i] = new PackedRow(multiples[i], State);
            }

            byte[] vector = _factors = new byte[tables.ParitySymbols];
            _syndromeRows = new PackedRow[vector.Length];
            _quotientRows = new PackedRow[vector.Length];
            for (int i = 0; i < vector.Length; i++)
            {
                tables.SyndromesOfPlace(i, vector);
                Load(vector, 0, 1, false);
                _syndromeRows[i] = new PackedRow(zero, State);
                tables.DivideOutRoot(i, vector);
                Load(vector, 0, 1, false);
                _quotientRows[i] = new PackedRow(zero, State);
            }
        }

        public override bool Divide(byte[] word, int start, int end)
        {
            PackedRow[] multiples = _multiples;
            int w0 = 0, w1 = 0, w2 = 0, w3 = 0, w4 = 0, w5 = 0, w6 = 0, w7 = 0;
            for (int i = start; i < end; i++)
            {
                int feedback = (int)((uint)w0 >> 24) ^ word[i];
                if ((uint)feedback >= (uint)multiples.Length)
                    return false;

                PackedRow row = multiples[feedback];
                int last = w0 << 8;
                w0 = w1 ^ row.W0;
                w1 = w2 ^ row.W1;
                w2 = w3 ^ row.W2;
                w3 = w4 ^ row.W3;
                w4 = w5 ^ row.W4;
                w5 = w6 ^ row.W5;
                w6 = w7 ^ row.W6;
                w7 = last ^ row.W7;
            }

            int[] state = State;
            state[7] = w7;
            state[6] = w6;
            state[5] = w5;
            state[4] = w4;
            state[3] = w3;
            state[2] = w2;
            state[1] = w1;
            state[0] = w0;
            return true;
        }

        public override void Syndromes(byte[] syndromes)
        {
            byte[] factors = _factors;
            byte[] elementOf = Tables.ElementOf;
            Read(factors, 0);
            for (int j = 0; j < factors.Length; j++)
                factors[j] = elementOf[factors[j]];
            Combine(_syndromeRows, factors.Length);
            Read(syndromes, 0);
        }

        public override bool FindRoots(byte[] locator, int degree, int length, int[] powers)
        {
            byte[] factors = _factors;
            for (int k = 0; k <= degree; k++)
                factors[k] = locator[degree - k];
            Combine(_quotientRows, degree + 1);

            int[] state = State;
            byte[] symbolOf = Tables.SymbolOf;
            for (int k = 0; k < state.Length; k++)
            {
                int packed = state[k];
                state[k] = (symbolOf[(packed >> 24) & 0xFF] << 24) | (symbolOf[(packed >> 16) & 0xFF] << 16) |
                    (symbolOf[(packed >> 8) & 0xFF] << 8) | symbolOf[packed & 0xFF];
            }

            int left = length;
            for (int found = 0; found < degree - 1; found++)
            {
                left = RunToZero(left);
                if (left < 0)
                    return false;
                powers[found] = length - 1 - left;
            }

            return true;
        }

        // Steps without input until just after a feedback of zero. Returns the steps left, or -1 if they ran out.
        private int RunToZero(int left)
        {
            PackedRow[] multiples = _multiples;
            int[] state = State;
            int w7 = state[7], w6 = state[6], w5 = state[5], w4 = state[4];
            int w3 = state[3], w2 = state[2], w1 = state[1], w0 = state[0];
            int feedback;
            while (--left >= 0 && (feedback = (int)((uint)w0 >> 24)) != 0)
            {
                PackedRow row = multiples[feedback];
                int last = w0 << 8;
                w0 = w1 ^ row.W0;
                w1 = w2 ^ row.W1;
                w2 = w3 ^ row.W2;
                w3 = w4 ^ row.W3;
                w4 = w5 ^ row.W4;
                w5 = w6 ^ row.W5;
                w6 = w7 ^ row.W6;
                w7 = last ^ row.W7;
            }

            state = State;
            state[7] = w0 << 8;
            state[6] = w7;
            state[5] = w6;
            state[4] = w5;
            state[3] = w4;
            state[2] = w3;
            state[1] = w2;
            state[0] = w1;
            return left;
        }

        // Leaves the sum of factors[j] rows[j] in the register, by Horner's rule over the bits of the factors: the
        // only product needed is that of a whole word by x.
        private void Combine(PackedRow[] rows, int count)
        {
            CodeTables tables = Tables;
            int[] state = State;
            int topBit = tables.Bits - 1;
            int reduction = tables.Exp[tables.Bits];
            System.Array.Clear(state, 0, state.Length);
            for (int bit = 1 << topBit; ; bit >>= 1)
            {
                AddRows(rows, count, bit);
                if (bit == 1)
                    return;

                for (int k = 0; k < state.Length; k++)
                {
                    int packed = state[k];
                    int carries = (packed >> topBit) & 0x01010101;
                    state[k] = ((packed ^ (carries << topBit)) << 1) ^ (carries * reduction);
                }
            }
        }

        private void AddRows(PackedRow[] rows, int count, int bit)
        {
            byte[] factors = _factors;
            int[] state = State;
            int w7 = state[7], w6 = state[6], w5 = state[5], w4 = state[4];
            int w3 = state[3], w2 = state[2], w1 = state[1], w0 = state[0];
            while (--count >= 0)
            {
                if ((factors[count] & bit) == 0)
                    continue;

                PackedRow row = rows[count];
                w0 ^= row.W0;
                w1 ^= row.W1;
                w2 ^= row.W2;
                w3 ^= row.W3;
                w4 ^= row.W4;
                w5 ^= row.W5;
                w6 ^= row.W6;
                w7 ^= row.W7;
            }

            state = State;
            state[7] = w7;
            state[6] = w6;
            state[5] = w5;
            state[4] = w4;
            state[3] = w3;
            state[2] = w2;
            state[1] = w1;
            state[0] = w0;
        }
    }
}
