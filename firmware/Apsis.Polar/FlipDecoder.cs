using System;

namespace Apsis.Polar
{
    /// <summary>
    /// Successive cancellation that, while the CRC fails, runs again with the most doubtful decisions inverted.
    /// </summary>
    /// <remarks>
    /// Chandesris, Savin and Declercq, "Dynamic-SCFlip Decoding of Polar Codes", 2018; the constant metric and the
    /// special nodes are from Ercan et al., "Simplified Dynamic SC-Flip Polar Decoding", 2020.
    /// Holds about 7 N bytes and 8 per re-try, whatever the order. Work is counted in passes.
    /// </remarks>
    public sealed class FlipDecoder : PolarDecoder
    {
        /// <summary>The most re-tries of one frame.</summary>
        public const int MaxRetries = 1000;

        private const int IndexBits = 10;
        private const int IndexMask = (1 << IndexBits) - 1;

        private readonly SinglePath _path;
        private readonly RetryQueue _queue; // An entry is a position, and above it the pass whose flips it extends.
        private readonly int _maxOrder;
        private readonly byte[] _penalties;
        private readonly int[] _flips;
        private readonly short[] _margins;

        /// <summary>The original SC-Flip: one inversion per pass, the weakest decision first.</summary>
        /// <param name="code">A code with a CRC.</param>
        /// <param name="retries">The most passes after the first.</param>
        public FlipDecoder(PolarCode code, int retries)
            : this(code, retries, 1, new byte[0], false)
        {
        }

        /// <summary>Dynamic SC-Flip.</summary>
        /// <param name="code">A code with a CRC.</param>
        /// <param name="retries">The most passes after the first.</param>
        /// <param name="maxOrder">The most inversions in one pass.</param>
        /// <param name="penalties">
        /// What passing a decision of each magnitude adds to the metric, in soft units, and zero past the end: a
        /// table of ln(1 + exp(-a x)) / a, or <see cref="ConstantPenalties"/>.
        /// </param>
        /// <param name="specialNodes">
        /// Whether to take uncoded nodes whole and flip their partial sums, which is faster and nearly as good.
        /// </param>
        public FlipDecoder(PolarCode code, int retries, int maxOrder, byte[] penalties, bool specialNodes)
            : base(code)
        {
            if (code.CrcBits == 0)
                throw new ArgumentException("A flip decoder needs a code with a CRC.");

            if (retries < 1 || retries > MaxRetries || maxOrder < 1 || penalties == null)
                throw new ArgumentException("A flip decoder takes 1 to 1000 re-tries, an order and penalties.");

            _path = new SinglePath(code, specialNodes ? NodeKind.Uncoded : NodeKind.Repetition);
            _queue = new RetryQueue(retries);
            _maxOrder = maxOrder;
            _penalties = penalties;
            _flips = new int[PackedBits.WordsFor(code.Length)];
            _margins = new short[code.Length];
            MaxWork = retries + 1;
        }

        internal override int InstructionsPerWork => (1000 * (Code.Length + 8)) + (100 * MaxWork);

        internal override int WorkingBytes =>
            _path.MemoryBytes + _queue.MemoryBytes + _penalties.Length + (4 * _flips.Length) + (2 * _margins.Length);

        /// <summary>The constant metric: 1.5 for ratios up to 5, and nothing above.</summary>
        public static byte[] ConstantPenalties()
        {
            byte[] penalties = new byte[(5 * SoftScale) + 1];
            for (int i = 0; i < penalties.Length; i++)
                penalties[i] = 3 * SoftScale / 2;

            return penalties;
        }

        internal override PolarOutcome Search(sbyte[] soft, byte[] data)
        {
            _path.Core.Load(soft);
            _queue.Clear();
            for (int pass = 0; pass <= _queue.Count; pass++)
            {
                int order = MarkFlips(pass);
                _path.Run(_flips, _margins);
                Work++;
                if (Deliver(_path.Core.Paths, 0, data) == 0)
                    return PolarOutcome.Decoded;

                if (order < _maxOrder)
                    OfferExtensions(pass);
            }

            return PolarOutcome.CrcFailed;
        }

        // Pass p tries entry p - 1. Entries that were tried never move, so a flip set is a chain of them.
        private int MarkFlips(int pass)
        {
            Array.Clear(_flips, 0, _flips.Length);
            int order = 0;
            for (; pass > 0; order++)
            {
                int entry = _queue.EntryAt(pass - 1);
                _flips[(entry & IndexMask) >> 5] |= 1 << (entry & 31);
                pass = entry >> IndexBits;
            }

            return order;
        }

        // The metric of a set is the magnitudes it inverts, plus the penalties of all decisions up to its last node.
        private void OfferExtensions(int pass)
        {
            short[] starts = _path.Schedule.Starts;
            byte[] kinds = _path.Schedule.Kinds;
            short[] margins = _margins;
            byte[] penalties = _penalties;
            int[] flips = _flips;
            int lastFlip = pass == 0 ? -1 : _queue.EntryAt(pass - 1) & IndexMask;
            int cutoff = _queue.Cutoff;
            int metric = 0;
            for (int node = 0; node < kinds.Length && metric < cutoff; node++)
            {
                int end = starts[node + 1];
                NodeKind kind = (NodeKind)kinds[node];
                int first = kind == NodeKind.Uncoded ? starts[node] : kind == NodeKind.Repetition ? end - 1 : end;
                for (int i = first; i < end; i++)
                {
                    int margin = margins[i];
                    metric += margin < penalties.Length ? penalties[margin] : 0;
                    metric += margin & -((flips[i >> 5] >> (i & 31)) & 1);
                }

                for (int i = first > lastFlip ? first : lastFlip + 1; i < end; i++)
                {
                    if (metric + margins[i] < cutoff)
                    {
                        _queue.Offer(metric + margins[i], (pass << IndexBits) | i, pass);
                        cutoff = _queue.Cutoff;
                    }
                }
            }
        }
    }
}
