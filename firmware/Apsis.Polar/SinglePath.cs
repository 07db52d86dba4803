namespace Apsis.Polar
{
    /// <summary>
    /// One pass of successive cancellation with fast nodes, shared by the plain and the flip decoder.
    /// </summary>
    internal sealed class SinglePath
    {
        public SinglePath(PolarCode code, NodeKind richest)
        {
            Schedule = new NodeSchedule(code, richest, code.Length);
            Core = new CancellationCore(code, 1, null);
        }

        public NodeSchedule Schedule { get; }

        public CancellationCore Core { get; }

        public int MemoryBytes => Schedule.MemoryBytes + Core.MemoryBytes;

        /// <summary>Leaves a codeword in the core's only path.</summary>
        /// <param name="flips">Packed bits that name the decisions to invert, or null.</param>
        /// <param name="margins">With <paramref name="flips"/>: receives the magnitude behind each decision.</param>
        public void Run(int[] flips, short[] margins)
        {
            CancellationCore core = Core;
            short[] starts = Schedule.Starts;
            byte[] stages = Schedule.Stages;
            byte[] kinds = Schedule.Kinds;
            byte[] forks = Schedule.Forks;
            core.Restart();
            for (int node = 0; node < kinds.Length; node++)
            {
                int start = starts[node];
                int stage = stages[node];
                int size = 1 << stage;
                NodeKind kind = (NodeKind)kinds[node];
                if (kind == NodeKind.Frozen)
                {
                    // Nothing is decided here, so the ratios are needed only as far as the parent.
                    if (forks[node] > stage)
                        core.Descend(0, 0, start, forks[node], stage + 1);

                    core.AssumeZeros(0, start, size);
                }
                else
                {
                    short[] ratios = core.Descend(0, 0, start, forks[node], stage);
                    if (kind == NodeKind.Repetition)
                    {
                        DecideRepetition(ratios, start, flips, margins);
                    }
                    else if (DecideBySign(ratios, start) && kind == NodeKind.SingleParity)
                    {
                        InvertWeakest(ratios, start);
                    }
                    else if (flips != null)
                    {
                        FlipUncoded(ratios, start, flips, margins);
                    }
                }

                core.Ascend(0, start + size, stage, forks[node + 1]);
            }
        }

        private void DecideRepetition(short[] ratios, int start, int[] flips, short[] margins)
        {
            int size = ratios.Length;
            Core.AssumeZeros(0, start, size);
            Core.Weigh(0, start, ratios, out int margin);
            bool one = margin < 0;
            if (flips != null)
            {
                int last = start + size - 1;
                margins[last] = (short)(one ? -margin : margin);
                one ^= ((flips[last >> 5] >> (last & 31)) & 1) != 0;
            }

            if (one)
                Core.InvertLast(0, start, size);
        }

        /// <returns>Whether the number of ones is odd.</returns>
        private bool DecideBySign(short[] ratios, int start)
        {
            int size = ratios.Length;
            int step = size < 32 ? size : 32;
            int parity = 0;
            for (int at = 0, w = start >> 5; at < size; at += step, w++)
            {
                int bits = 0;
                for (int i = at + step - 1; i >= at; i--)
                {
                    int sign = ratios[i] >> 31;
                    bits += bits - sign;
                    parity ^= sign;
                }

                Core.Paths[w] |= bits << (start & 31);
            }

            return parity != 0;
        }

        // Wagner's rule: the likeliest word of even weight differs from the signs in the least reliable place.
        private void InvertWeakest(short[] ratios, int start)
        {
            int size = ratios.Length;
            int weakest = 0;
            int least = int.MaxValue;
            for (int i = 0; i < size; i++)
            {
                int square = ratios[i];
                square *= square;
                if (square < least)
                {
                    least = square;
                    weakest = start + i;
                }
            }

            Core.Paths[weakest >> 5] ^= 1 << (weakest & 31);
        }

        private void FlipUncoded(short[] ratios, int start, int[] flips, short[] margins)
        {
            int size = ratios.Length;
            for (int i = 0; i < size; i++)
            {
                int ratio = ratios[i];
                margins[start + i] = (short)(ratio * ((ratio >> 31) | 1));
            }

            int span = PackedBits.Span(start, size);
            for (int w = start >> 5; w <= (start + size - 1) >> 5; w++)
                Core.Paths[w] ^= flips[w] & span;
        }
    }
}
