using System;

namespace Apsis.Polar
{
    /// <summary>
    /// Min-sum successive cancellation (Arikan, 2009) for any number of paths. The decoders differ only in which
    /// decisions they ask it to follow. Each node takes <see cref="Descend"/>, a decision, and <see cref="Ascend"/>.
    /// </summary>
    /// <remarks>
    /// A path is an offset into <see cref="Paths"/>. It holds N packed bits, then the slot of its ratios at each
    /// stage. The bits before the current node are partial sums, those after it what the precoder has added to u so
    /// far; at the end they are the codeword, so no history of decisions is kept. All paths rewrite a stage together,
    /// each into a slot of its own, so copies share ratios without reference counts. Descending is the costly part.
    /// </remarks>
    internal sealed class CancellationCore
    {
        // What the native runtime spends on one more array: a header, padding and the reference to it.
        private const int ArrayOverhead = 20;

        private readonly int _stages;
        private readonly int _words;
        private readonly PrecoderRows _rows;

        // Log-likelihood ratios: the channel, then the slots of each stage from _pools[stage] on. A slot is an array
        // of its own because the compiler then drops most bounds checks from the inner loops.
        private readonly short[][] _slots;
        private readonly int[] _pools;

        /// <param name="code">The code.</param>
        /// <param name="paths">How many paths there is room for.</param>
        /// <param name="writers">How many paths write each stage below the channel at once; null for one.</param>
        public CancellationCore(PolarCode code, int paths, int[] writers)
        {
            _stages = code.Stages;
            _words = PackedBits.WordsFor(code.Length);
            _rows = code.Rows;
            _pools = new int[_stages + 1];
            _pools[0] = 1;
            for (int stage = 0; stage < _stages; stage++)
                _pools[stage + 1] = _pools[stage] + (writers == null ? 1 : writers[stage]);

            PathSize = _words + _stages + 1;
            Paths = new int[paths * PathSize];
            _slots = new short[_pools[_stages]][];
            _slots[0] = new short[code.Length];
            MemoryBytes = (2 * code.Length) + (4 * (Paths.Length + _pools.Length));
            for (int stage = 0; stage < _stages; stage++)
            {
                for (int slot = _pools[stage]; slot < _pools[stage + 1]; slot++)
                {
                    _slots[slot] = new short[1 << stage];
                    MemoryBytes += (2 << stage) + ArrayOverhead;
                }
            }
        }

        public int[] Paths { get; }

        public int PathSize { get; }

        public int MemoryBytes { get; }

        /// <summary>
        /// Takes a frame. No ratio or metric exceeds the sum of its magnitudes, which is kept to 15 bits.
        /// </summary>
        public void Load(sbyte[] soft)
        {
            short[] ratios = _slots[0];
            int length = ratios.Length;
            int total = 0;
            for (int i = 0; i < length; i++)
            {
                int value = soft[i];
                ratios[i] = (short)value;
                total += value * ((value >> 31) | 1);
            }

            if (total > short.MaxValue)
            {
                int gain = (short.MaxValue << 8) / total;
                for (int i = 0; i < length; i++)
                {
                    int product = soft[i] * gain;
                    ratios[i] = (short)((product + ((product >> 31) & 0xFF)) >> 8); // Rounds towards zero.
                }
            }
        }

        /// <summary>Puts the path at offset 0 before the first node.</summary>
        public void Restart() => Array.Clear(Paths, 0, PathSize);

        /// <summary>Computes the ratios of the node at a stage that holds leaf <paramref name="start"/>.</summary>
        /// <param name="path">The path.</param>
        /// <param name="rank">A number that no other living path uses for this node.</param>
        /// <param name="start">The node's first leaf.</param>
        /// <param name="fork">The highest stage that is out of date; see <see cref="NodeSchedule.Forks"/>.</param>
        /// <param name="stage">Where to stop.</param>
        public short[] Descend(int path, int rank, int start, int fork, int stage)
        {
            int[] paths = Paths;
            int places = path + _words;
            int level = fork < _stages ? fork + 1 : fork;
            short[] parent = _slots[paths[places + level]];
            while (--level >= stage)
            {
                int slot = paths[places + level] = _pools[level] + rank;
                short[] child = _slots[slot];
                int size = child.Length;
                if ((start & size) == 0)
                {
                    LeftChild(parent, child);
                }
                else
                {
                    for (int done = 0, left = (start & -size) - size; done < size; done += 32, left += 32)
                        RightChild(parent, child, done, paths[path + (left >> 5)] >> (left & 31));
                }

                parent = child;
            }

            return parent;
        }

        /// <summary>Gives a node the partial sums it has when all its bits of v are zero. Undoes itself.</summary>
        public void AssumeZeros(int path, int start, int size)
        {
            if (_rows != null && size > 1)
                PackedBits.Transform(Paths, path, start, size);
        }

        /// <summary>Compares a node's partial sums with its ratios.</summary>
        /// <param name="path">The path.</param>
        /// <param name="start">The node's first leaf.</param>
        /// <param name="ratios">What <see cref="Descend"/> returned.</param>
        /// <param name="margin">How much more the inverted sums would cost: the ratio of the last bit of v.</param>
        /// <returns>
        /// The sum of the magnitudes that the partial sums contradict. Under min-sum this is exactly what the path
        /// metric would gain leaf by leaf.
        /// </returns>
        public int Weigh(int path, int start, short[] ratios, out int margin)
        {
            int sum = 0;
            int cost = 0;
            int bits = 0;
            for (int k = 0; k < ratios.Length; k++)
            {
                if ((k & 31) == 0)
                    bits = Paths[path + ((start + k) >> 5)] >> (start & 31);

                int agreement = ratios[k] * (-(bits & 1) | 1);
                sum += agreement;
                cost -= agreement & (agreement >> 31);
                bits >>= 1;
            }

            margin = sum;
            return cost;
        }

        /// <summary>Inverts the last bit of v in a node, and with it every partial sum. Undoes itself.</summary>
        public void InvertLast(int path, int start, int size)
        {
            int[] paths = Paths;
            int span = size >= 32 ? -1 : ((1 << size) - 1) << (start & 31);
            int last = start + size - 1;
            for (int w = path + (start >> 5); w <= path + (last >> 5); w++)
                paths[w] ^= span;

            _rows?.Add(last, paths, path);
        }

        /// <summary>
        /// Joins the partial sums of the siblings that end before leaf <paramref name="end"/>, from
        /// <paramref name="stage"/> up to the next node's fork.
        /// </summary>
        public void Ascend(int path, int end, int stage, int fork)
        {
            int[] paths = Paths;
            for (; stage < fork; stage++)
            {
                int size = 1 << stage;
                int left = end - size - size;
                int w = path + (left >> 5);
                if (size < 32)
                {
                    paths[w] ^= (paths[w] >> size) & (((1 << size) - 1) << (left & 31));
                    continue;
                }

                for (int words = size >> 5, stop = w + words; w < stop; w++)
                    paths[w] ^= paths[w + words];
            }
        }

        /// <summary>
        /// Undoes <see cref="Ascend"/>: each join is its own inverse, so they are repeated from the top.
        /// </summary>
        public void Retreat(int path, int end, int stage, int fork)
        {
            for (; fork > stage; fork--)
                Ascend(path, end, fork - 1, fork);
        }

        // f(a, b): the smaller magnitude with the product of the signs, which is (|a + b| - |a - b|) / 2.
        private static void LeftChild(short[] parent, short[] child)
        {
            int size = child.Length;
            for (int k = 0; k < size; k++)
            {
                int a = parent[k];
                int b = parent[k + size];
                int sum = a + b;
                a -= b;
                child[k] = (short)(((sum * ((sum >> 31) | 1)) - (a * ((a >> 31) | 1))) >> 1);
            }
        }

        // g(a, b) for one word of the left child's partial sums: b + a where the sum is 0, and b - a where it is 1.
        private static void RightChild(short[] parent, short[] child, int first, int sums)
        {
            int size = child.Length;
            int end = size < 32 ? size : first + 32;
            for (int k = first; k < end; k++)
            {
                child[k] = (short)(parent[k + size] + (parent[k] * (-(sums & 1) | 1)));
                sums >>= 1;
            }
        }
    }
}
