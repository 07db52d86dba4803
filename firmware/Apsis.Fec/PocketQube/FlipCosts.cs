namespace Apsis.Fec.PocketQube
{
    /// <summary>The summed weight of any set of up to 31 bits, in four look-ups.</summary>
    internal sealed class FlipCosts
    {
        /// <summary>256 sums for each byte of a set, lowest byte first. Each is at most 8 times 128.</summary>
        public readonly short[] Table = new short[1024];

        /// <summary>Takes the weights of a field; its first bit is the highest of a set.</summary>
        public void Load(byte[] weights, int offset, int count)
        {
            short[] table = Table;
            for (int bit = 0; bit < count; bit++)
            {
                int weight = weights[offset + count - 1 - bit];
                int known = 1 << (bit & 7);
                for (int i = (bit >> 3) << 8, end = i + known; i < end; i++)
                    table[i + known] = (short)(table[i] + weight);
            }
        }

        /// <summary>Sums the weights of a set that lies inside the field.</summary>
        public int Of(int flips)
        {
            short[] table = Table;
            return table[flips & 0xFF] + table[256 + ((flips >> 8) & 0xFF)] + table[512 + ((flips >> 16) & 0xFF)] +
                table[768 + (flips >> 24)];
        }
    }
}
