using System;

namespace Apsis.Polar
{
    /// <summary>
    /// Min-sum successive cancellation (Arikan, 2009) for any number of paths. The decoders differ only in which
    /// decisions they ask it to follow. Each node takes <see cref="Descend"/>, a decision, and <see cref="Ascend"/>.
    /// </summary>
    /// <remarks>
    /// A path is an offset into <see cref="Paths"/>. It holds N packed bits, then the place of its ratios at each
    /// stage. The bits before the current node are partial sums, those after it what the precoder has added to u so
    /// far; at the end they are the codeword, so no history of decisions is kept. All paths rewrite a stage together,
    /// each into a slot of its own, so copies share ratios without reference counts. Descending is the costly part.
    /// </remarks>
    internal sealed class CancellationCore
    {
        private readonly int _length;
        private readonly int _stages;
        private readonly int _words;
        private readonly int[] _pools; // Where the slots of each stage begin in Ratios. The channel is at 0.
        private readonly bool _keepsEveryNode;
        private readonly PrecoderRows _rows;

        /// <param name="code">The code.</param>
        /// <param name="paths">How many paths there is room for.</param>
        /// <param name="slots">
        /// How many paths write each stage below the channel at once; or null to keep the ratios of every node of a
        /// single path, so that it can back up.
        /// </param>
        public CancellationCore(PolarCode code, int paths, int[] slots)
        {
            _length = code.Length;
            _stages = code.Stages;
            _words = PackedBits.WordsFor(_length);
            _rows = code.Rows;
            _keepsEveryNode = slots == null;
            _pools = new int[_stages + 1];
            int total = _length;
            for (int stage = 0; stage < _stages; stage++)
            {
                _pools[stage] = total;
                total += slots == null ? _length : slots[stage] << stage;
            }

            PathSize = _words + _stages + 1;
            Ratios = new short[total];
            Paths = new int[paths * PathSize];
        }

        /// <summary>Log-likelihood ratios. One at stage s is a signed sum of at most N / 2^s channel values.</summary>
        public short[] Ratios { get; }

        public int[] Paths { get; }

        public int PathSize { get; }

        public int MemoryBytes => (2 * Ratios.Length) + (4 * (Paths.Length + _pools.Length));

        /// <summary>Takes a frame. No ratio or metric can exceed the sum of its magnitudes, which is kept to 15 bits.</summary>
        public void Load(sbyte[] soft)
        {
            short[] ratios = Ratios;
            int length = _length;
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

        /// <summary>Computes the ratios of the node at <paramref name="stage"/> that holds leaf <paramref name="start"/>.</summary>
        /// <param name="path">The path.</param>
        /// <param name="slot">A number that no other living path uses for this node.</param>
        /// <param name="start">The node's first leaf.</param>
        /// <param name="fork">See <see cref="NodeSchedule.Forks"/>. Not less than <paramref name="stage"/>.</param>
        /// <param name="stage">Where to stop.</param>
        /// <returns>Where they begin in <see cref="Ratios"/>.</returns>
        public int Descend(int path, int slot, int start, int fork, int stage)
        {
            short[] ratios = Ratios;
            int[] paths = Paths;
            int places = path + _words;
            int level = start == 0 ? fork : fork + 1;
            int from = _keepsEveryNode ? _pools[level] + (start >> level << level) : paths[places + level];
            while (--level >= stage)
            {
                int size = 1 << level;
                int to = _pools[level] + (_keepsEveryNode ? start : slot << level);
                paths[places + level] = to;
                if (level == fork)
                {
                    for (int done = 0, left = start - size; done < size; done += 32, left += 32)
                    {
                        RightChild(ratios, from + done, to + done, size, paths[path + (left >> 5)] >> (left & 31));
                    }
                }
                else
                {
                    LeftChild(ratios, from, to, size);
                }

                from = to;
            }

            return from;
        }

        /// <summary>Gives a node the partial sums it has when all its bits of v are zero. Undoes itself.</summary>
        public void AssumeZeros(int path, int start, int size)
        {
            if (_rows != null && size > 1)
            {
                PackedBits.Transform(Paths, path, start, size);
            }
        }

        /// <summary>Compares a node's partial sums with its ratios, which begin at <paramref name="at"/>.</summary>
        /// <param name="path">The path.</param>
        /// <param name="at">What <see cref="Descend"/> returned.</param>
        /// <param name="start">The node's first leaf.</param>
        /// <param name="size">Its leaves.</param>
        /// <param name="margin">How much more the inverted partial sums would cost: the ratio of the last bit of v.</param>
        /// <returns>
        /// The sum of the magnitudes that the partial sums contradict. Under min-sum this is exactly what the path
        /// metric would gain leaf by leaf.
        /// </returns>
        public int Weigh(int path, int at, int start, int size, out int margin)
        {
            short[] ratios = Ratios;
            int sum = 0;
            int cost = 0;
            for (int w = path + (start >> 5), end = at + size; at < end; w++)
            {
                int bits = Paths[w] >> (start & 31);
                for (int stop = size < 32 ? end : at + 32; at < stop; at++, bits >>= 1)
                {
                    int sign = -(bits & 1);
                    int agreement = (ratios[at] ^ sign) - sign;
                    sum += agreement;
                    cost -= agreement & (agreement >> 31);
                }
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
            {
                paths[w] ^= span;
            }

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
                {
                    paths[w] ^= paths[w + words];
                }
            }
        }

        /// <summary>Undoes <see cref="Ascend"/>: each join is its own inverse, so they are repeated from the top.</summary>
        public void Retreat(int path, int end, int stage, int fork)
        {
            for (; fork > stage; fork--)
            {
                Ascend(path, end, fork - 1, fork);
            }
        }

        // f(a, b): the smaller magnitude with the product of the signs, which is (|a + b| - |a - b|) / 2.
        private static void LeftChild(short[] ratios, int from, int to, int size)
        {
            for (int end = to + size; to < end; from++, to++)
            {
                int a = ratios[from];
                int b = ratios[from + size];
                int sum = a + b;
                a -= b;
                ratios[to] = (short)(((sum * ((sum >> 31) | 1)) - (a * ((a >> 31) | 1))) >> 1);
            }
        }

        // g(a, b) for one word of the left child's partial sums: b + a where the sum is 0, and b - a where it is 1.
        private static void RightChild(short[] ratios, int from, int to, int size, int sums)
        {
            int end = to + (size < 32 ? size : 32);
            for (; to < end; to++)
            {
                ratios[to] = (short)(ratios[from + size] + (ratios[from] * (-(sums & 1) | 1)));
                from++;
                sums >>= 1;
            }
        }
    }
}
