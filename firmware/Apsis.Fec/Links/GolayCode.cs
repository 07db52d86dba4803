namespace Apsis.Fec.Links
{
    /// <summary>The Golay (24,12) code as the AX100 sends it, parity first. Corrects 3 bits and detects 4.</summary>
    internal sealed class GolayCode
    {
        public const int Failed = -1;

        // The parity matrix is symmetric and its own inverse, so either half of a word gives the other.
        private readonly short[] _rows =
        {
            0x8ED, 0x1DB, 0x3B5, 0x769, 0xED1, 0xDA3, 0xB47, 0x68F, 0xD1D, 0xA3B, 0x477, 0xFFE,
        };

        public int Encode(int data) => (Multiply(data) << 12) | data;

        /// <summary>Returns the codeword within 3 bits of a 24-bit word, or <see cref="Failed"/>.</summary>
        /// <remarks>Of three errors, one half of the word holds at most one: try each half as that half.</remarks>
        public int Correct(int word)
        {
            int data = word & 0xFFF;
            int parity = word >> 12;
            int flip = FindFlip(Multiply(data) ^ parity);
            if (flip != Failed)
                return Encode(data ^ flip);

            flip = FindFlip(Multiply(parity) ^ data);
            return flip == Failed ? Failed : Encode(Multiply(parity ^ flip));
        }

        private int FindFlip(int syndrome)
        {
            if (Bits.Weight(syndrome) <= 3)
                return 0;

            for (int i = 0; i < 12; i++)
            {
                if (Bits.Weight(syndrome ^ _rows[i]) <= 2)
                    return 0x800 >> i;
            }

            return Failed;
        }

        private int Multiply(int half)
        {
            short[] rows = _rows;
            int product = 0;
            for (int i = 0; i < 12; i++)
                product ^= rows[i] & -((half >> (11 - i)) & 1);
            return product;
        }
    }
}
