namespace Apsis.Polar
{
    /// <summary>A code's tree cut into the nodes that a decoder visits, from left to right.</summary>
    /// <remarks>A node at stage s has 2^s leaves; the channel is at stage log2 N.</remarks>
    internal sealed class NodeSchedule
    {
        /// <param name="code">The code.</param>
        /// <param name="richest">The last kind of node that the decoder can take whole.</param>
        /// <param name="maxSize">The most leaves in a node.</param>
        public NodeSchedule(PolarCode code, NodeKind richest, int maxSize)
        {
            // Uncoded and parity nodes never learn their bits of v, which a precoder needs.
            if (code.Rows != null)
                richest = NodeKind.Repetition;

            for (int start = 0; start < code.Length; start += 1 << StageAt(code, start, richest, maxSize))
                Count++;

            Starts = new short[Count + 1];
            Stages = new byte[Count];
            Kinds = new byte[Count];
            Forks = new byte[Count + 1];
            for (int node = 0, start = 0; node < Count; node++)
            {
                int stage = StageAt(code, start, richest, maxSize);
                Stages[node] = (byte)stage;
                Kinds[node] = (byte)Classify(code, start, 1 << stage);
                start += 1 << stage;
                Starts[node + 1] = (short)start;
                Forks[node + 1] = (byte)LowestSetBit(start);
            }

            Forks[0] = (byte)code.Stages;
        }

        public int Count { get; }

        /// <summary>The first leaf of each node, and N after the last.</summary>
        public short[] Starts { get; }

        public byte[] Stages { get; }

        /// <summary>The <see cref="NodeKind"/> of each node.</summary>
        public byte[] Kinds { get; }

        /// <summary>
        /// The stage of the right child where the way to each node leaves the way to the one before; log2 N before
        /// the first node and after the last.
        /// </summary>
        public byte[] Forks { get; }

        public int MemoryBytes => (5 * Count) + 3;

        private static int LowestSetBit(int value)
        {
            int bit = 0;
            while (((value >> bit) & 1) == 0)
                bit++;

            return bit;
        }

        private static int StageAt(PolarCode code, int start, NodeKind richest, int maxSize)
        {
            // The first half of every kind of node is a node of no richer kind, so the search can grow from a leaf.
            int stage = 0;
            for (int size = 2; size <= maxSize && (start & (size - 1)) == 0; size <<= 1)
            {
                if (Classify(code, start, size) > (int)richest)
                    break;

                stage++;
            }

            return stage;
        }

        /// <returns>A <see cref="NodeKind"/>, or a larger number if the node is of none.</returns>
        private static int Classify(PolarCode code, int start, int size)
        {
            int[] words = code.InformationWords;
            int count = 0;
            for (int i = start; i < start + size; i++)
                count += (words[i >> 5] >> (i & 31)) & 1;

            if (count == 0)
                return (int)NodeKind.Frozen;

            if (count == 1 && code.CarriesInformation(start + size - 1))
                return (int)NodeKind.Repetition;

            if (count == size)
                return (int)NodeKind.Uncoded;

            return count == size - 1 && !code.CarriesInformation(start) ? (int)NodeKind.SingleParity : int.MaxValue;
        }
    }
}
