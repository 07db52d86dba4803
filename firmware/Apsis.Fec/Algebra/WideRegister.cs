using System;

namespace Apsis.Fec.Algebra
{
    /// <summary>The register for up to 32 parity symbols, held in eight variables.</summary>
    /// <remarks>
    /// It also does the Chien search. Loaded with the sum of c_k g(x) / (x - root_k) and run without input, it feeds
    /// back the sum of c_k root_k^p at step p, by partial fractions. The roots are consecutive powers, so with a
    /// locator's coefficients for c that is zero just where the locator is: one step tests one position, whatever
    /// the degree.
    /// <para>
    /// That load and the syndromes are products with fixed matrices. Their rows are stored in groups of four with all
    /// 16 sums (the method of the four Russians), so one look-up serves one bit of four factors.
    /// </para>
    /// </remarks>
    internal sealed class WideRegister : ParityRegister
    {
        public const int Capacity = 32;

        private readonly PackedRow[] _multiples;
        private readonly int[][] _syndromeSums;
        private readonly int[][] _quotientSums;
        private readonly int[] _factors = new int[Capacity / 4];

        public WideRegister(CodeTables tables)
            : base(tables, Capacity / 4)
        {
            PackedRow[] multiples = _multiples = new PackedRow[tables.Order + 1];
            multiples[0] = new PackedRow();
            for (int known = 1; known < multiples.Length; known <<= 1)
            {
                Load(tables.Generator, 1, tables.ElementOf[known], true);
                for (int i = 0; i < known; i++)
                    multiples[known + i] = new PackedRow(multiples[i], State);
            }

            // Group k of the first matrix has the symbols of the register's word k; of the second, rows 4 k and on.
            byte[] vector = new byte[tables.ParitySymbols];
            _syndromeSums = new int[4 * Capacity][];
            _quotientSums = new int[4 * Capacity][];
            int[] zeros = new int[Capacity / 4];
            for (int i = 0; i < 4 * Capacity; i++)
                _syndromeSums[i] = _quotientSums[i] = zeros;
            for (int i = 0; i < vector.Length; i++)
            {
                tables.SyndromesOfPower(vector.Length - 1 - i, vector);
                AddRow(_syndromeSums, i & 7, i >> 3, vector);
                tables.DivideOutRoot(i, vector);
                AddRow(_quotientSums, i >> 2, i & 3, vector);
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

        public override void Syndromes(int[] logs)
        {
            int[] state = State;
            Translate(Tables.ElementOf, _factors);
            Combine(_syndromeSums, state.Length);

            short[] log = Tables.Log;
            for (int k = 0; k < state.Length; k++)
            {
                for (int i = k, packed = state[k]; i < logs.Length; i += 8, packed <<= 8)
                    logs[i] = log[(packed >> 24) & 0xFF];
            }
        }

        public override bool FindRoots(int[] terms, int degree, int length, int[] powers)
        {
            byte[] exp = Tables.Exp;
            int[] factors = _factors;
            for (int k = 0, packed = 0; k <= degree; k++)
            {
                packed = (packed << 8) | exp[terms[degree - k] & CodeTables.LogMask];
                factors[k >> 2] = packed << (8 * (~k & 3));
            }

            Combine(_quotientSums, (degree >> 2) + 1);
            Translate(Tables.SymbolOf, State);
            int left = length;
            for (int found = 0; found < degree - 2; found++)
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
            for (; left > 0; left--)
            {
                int feedback = (int)((uint)w0 >> 24);
                if (feedback == 0)
                    break;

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
            return left - 1;
        }

        // Maps each symbol of the register from one basis to the other.
        private void Translate(byte[] map, int[] target)
        {
            int[] state = State;
            for (int k = 0; k < state.Length; k++)
            {
                int packed = state[k];
                target[k] = (map[(packed >> 24) & 0xFF] << 24) | (map[(packed >> 16) & 0xFF] << 16) |
                    (map[(packed >> 8) & 0xFF] << 8) | map[packed & 0xFF];
            }
        }

        // Leaves the sum of each factor times its row in the register, by Horner's rule over the bits of the factors:
        // the only product needed is that of a whole word by x.
        private void Combine(int[][] sums, int groups)
        {
            CodeTables tables = Tables;
            int[] state = State;
            int topBit = tables.Bits - 1;
            int reduction = tables.Exp[tables.Bits];
            Array.Clear(state, 0, state.Length);
            for (int bit = topBit; ; bit--)
            {
                AddRows(sums, groups, bit);
                if (bit == 0)
                    return;

                for (int k = 0; k < state.Length; k++)
                {
                    int packed = state[k];
                    int carries = (packed >> topBit) & 0x01010101;
                    state[k] = ((packed ^ (carries << topBit)) << 1) ^ (carries * reduction);
                }
            }
        }

        private void AddRows(int[][] sums, int groups, int bit)
        {
            int[] factors = _factors;
            int[] state = State;
            int w7 = state[7], w6 = state[6], w5 = state[5], w4 = state[4];
            int w3 = state[3], w2 = state[2], w1 = state[1], w0 = state[0];
            for (int group = 0; group < groups; group++)
            {
                // The product gathers one bit of each byte in the top byte, the first byte's lowest.
                int[] row = sums[16 * group + ((((factors[group] >> bit) & 0x01010101) * 0x08040201) >> 24)];
                w7 ^= row[7];
                w6 ^= row[6];
                w5 ^= row[5];
                w4 ^= row[4];
                w3 ^= row[3];
                w2 ^= row[2];
                w1 ^= row[1];
                w0 ^= row[0];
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

        // Adds the next row of a group, which doubles the sums that are known.
        private void AddRow(int[][] sums, int group, int member, byte[] row)
        {
            Load(row, 0, 1, false);
            int[] state = State;
            for (int i = 16 * group, known = 1 << member, end = i + known; i < end; i++)
            {
                int[] without = sums[i];
                int[] with = sums[i + known] = new int[state.Length];
                for (int k = 0; k < with.Length; k++)
                    with[k] = without[k] ^ state[k];
            }
        }
    }
}
