using System;

namespace Apsis.Polar
{
    /// <summary>
    /// Maximum-likelihood erasure decoding. Only the sign of a soft value counts, and zero is an erasure.
    /// </summary>
    /// <remarks>
    /// Coskun, Neu and Pfister, "Successive Cancellation Inactivation Decoding for Modified Reed-Muller and eBCH
    /// Codes", 2020. It walks the same schedule as the other decoders, with affine forms in place of ratios: bit 0 of
    /// a form is a constant and each higher bit the coefficient of an unknown. An erased information bit becomes an
    /// unknown; a later frozen bit, or the CRC, gives an equation that removes one. Holds about 29 N bytes. Work is the
    /// number of inactivations; each costs at most one sweep of 3 N forms.
    /// </remarks>
    public sealed class InactivationDecoder : PolarDecoder
    {
        /// <summary>The most unknowns that can be alive at once.</summary>
        public const int MaxUnknowns = 62;

        private const long Erased = long.MinValue;

        private readonly NodeSchedule _schedule;
        private readonly int _maxUnknowns;

        // The messages of stage s start at 2^s. The path (as in the core) follows at 2 N, and CRC equations at 3 N.
        private readonly long[] _forms;
        private readonly int[] _word;
        private long _alive;

        /// <param name="code">Any code.</param>
        /// <param name="maxUnknowns">The most unknowns alive at once: g of them do the work of a list of 2^g.</param>
        public InactivationDecoder(PolarCode code, int maxUnknowns)
            : base(code)
        {
            if (maxUnknowns < 0 || maxUnknowns > MaxUnknowns)
                throw new ArgumentException("Inactivation decoding holds 0 to 62 unknowns.");

            _schedule = new NodeSchedule(code, NodeKind.Repetition, 1);
            _maxUnknowns = maxUnknowns;
            _forms = new long[(3 * code.Length) + code.CrcBits];
            _word = new int[PackedBits.WordsFor(code.Length)];
            MaxWork = code.DataBits + code.CrcBits;
        }

        /// <summary>
        /// The unknowns left by the last frame. If it was ambiguous, 2 to this power codewords fit it.
        /// </summary>
        public int Unknowns { get; private set; }

        // A sweep and a row of the precoder, and a share of the walk through the tree.
        internal override int InstructionsPerWork => (100 * (Code.Length + 32)) + (2000 * Code.Length / MaxWork);

        internal override int WorkingBytes => _schedule.MemoryBytes + (8 * _forms.Length) + (4 * _word.Length);

        internal override PolarOutcome Search(sbyte[] soft, byte[] data)
        {
            int length = Code.Length;
            Array.Clear(_forms, 0, _forms.Length);
            Array.Clear(data, 0, Code.DataBytes);
            _alive = 0;
            Unknowns = 0;
            for (int i = 0; i < length; i++)
                _forms[length + i] = soft[i] == 0 ? Erased : soft[i] < 0 ? 1L : 0L;

            for (int leaf = 0; leaf < length; leaf++)
            {
                Descend(leaf, _schedule.Forks[leaf]);
                PolarOutcome outcome = Decide(leaf, (NodeKind)_schedule.Kinds[leaf] == NodeKind.Frozen);
                if (outcome != PolarOutcome.Decoded)
                    return outcome;

                Ascend(leaf + 1, _schedule.Forks[leaf + 1]);
            }

            bool crcHolds = ImposeCrc(data);
            DeliverTerm(1L, data);
            return !crcHolds ? PolarOutcome.CrcFailed : Unknowns > 0 ? PolarOutcome.Ambiguous : PolarOutcome.Decoded;
        }

        private void Descend(int leaf, int fork)
        {
            long[] forms = _forms;
            int size = 1 << fork;
            if (leaf > 0)
            {
                for (int to = size, left = (2 * Code.Length) + leaf - size; to < 2 * size; to++, left++)
                {
                    long first = forms[to + size];
                    long second = forms[to + size + size];
                    forms[to] = second >= 0 ? second : first >= 0 ? first ^ forms[left] : Erased;
                }
            }

            for (size >>= 1; size > 0; size >>= 1)
            {
                for (int to = size; to < 2 * size; to++)
                {
                    long first = forms[to + size];
                    long second = forms[to + size + size];
                    forms[to] = (first | second) < 0 ? Erased : first ^ second;
                }
            }
        }

        private PolarOutcome Decide(int leaf, bool frozen)
        {
            int path = 2 * Code.Length;
            long seen = _forms[1];
            long expected = _forms[path + leaf];
            if (frozen)
                return seen < 0 || Impose(seen ^ expected) ? PolarOutcome.Decoded : PolarOutcome.Inconsistent;

            if (seen < 0)
            {
                if (Unknowns == _maxUnknowns)
                    return PolarOutcome.TooManyUnknowns;

                seen = (_alive + 2) & ~_alive; // The lowest coefficient not in use.
                _alive |= seen;
                Unknowns++;
                Work++;
            }

            _forms[path + leaf] = seen;
            if (seen != expected)
                Code.Rows?.AddForm(leaf, seen ^ expected, _forms, path);

            return PolarOutcome.Decoded;
        }

        private void Ascend(int end, int fork)
        {
            long[] forms = _forms;
            end += 2 * Code.Length;
            for (int size = 1; size < 1 << fork; size <<= 1)
            {
                for (int right = end - size; right < end; right++)
                    forms[right - size] ^= forms[right];
            }
        }

        /// <summary>
        /// Uses the knowledge that a form is zero to remove one of its unknowns from every other form.
        /// </summary>
        /// <returns>False if the form is the constant 1.</returns>
        private bool Impose(long zero)
        {
            long unknowns = zero & ~1L;
            if (unknowns == 0)
                return zero == 0;

            long[] forms = _forms;
            long removed = unknowns & -unknowns;
            for (int i = 1; i < forms.Length; i++)
            {
                if ((forms[i] & removed) != 0)
                    forms[i] ^= zero;
            }

            _alive ^= removed;
            Unknowns--;
            return true;
        }

        // The CRC's syndrome is linear in the codeword, so each of its bits is a form that can be read term by term.
        private bool ImposeCrc(byte[] data)
        {
            int first = 3 * Code.Length;
            for (long terms = Code.CrcBits == 0 ? 0L : _alive | 1L; terms != 0; terms &= terms - 1)
            {
                long term = terms & -terms;
                for (int syndrome = DeliverTerm(term, data), i = first; syndrome != 0; syndrome <<= 1, i++)
                    _forms[i] |= syndrome < 0 ? term : 0L;
            }

            for (int i = first; i < _forms.Length; i++)
            {
                if (!Impose(_forms[i]))
                    return false;
            }

            return true;
        }

        private int DeliverTerm(long term, byte[] data)
        {
            int length = Code.Length;
            Array.Clear(_word, 0, _word.Length);
            for (int i = 0; i < length; i++)
            {
                if ((_forms[(2 * length) + i] & term) != 0)
                    _word[i >> 5] |= 1 << (i & 31);
            }

            return Deliver(_word, 0, data);
        }
    }
}
