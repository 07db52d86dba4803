using System;

namespace Apsis.Signals
{
    /// <summary>Wipes carrier and code off raw samples, and gives one prompt a code period. Not thread-safe.</summary>
    /// <remarks>
    /// Open loop: both oscillators keep the rates they were given. The code position is in Q40 chips, which drifts by
    /// under 0.001 chip in 2^30 samples. Sums are exact in 64 bits; a prompt is its sum times 2^-shift, where a sample
    /// of 1 adds 2^14, rounded down and held to 16 bits. Samples before the first start of the code are skipped.
    /// </remarks>
    public sealed class PromptCorrelator
    {
        /// <summary>The longest primary code.</summary>
        public const int MaxChips = 10230;

        /// <summary>The fraction bits of a code position or step.</summary>
        public const int CodeFractionBits = 40;

        private readonly byte[] _chips;
        private readonly short[] _sines = CarrierTable.Create();
        private readonly int _subcarrier;
        private readonly int _carrierStep;
        private readonly long _codeStep;
        private readonly int _shift;

        private int _angle = CarrierTable.HalfStep;
        private long _position;
        private long _sumI;
        private long _sumQ;

        /// <summary>Sets the oscillators for the first sample.</summary>
        /// <param name="chips">One period of the primary code, each 0 or 1. The array is kept, not copied.</param>
        /// <param name="boc">Whether each chip is sent as the two half chips of sine-phased BOC(1,1).</param>
        /// <param name="carrierStep">The carrier's frequency in 2^-32 turns a sample.</param>
        /// <param name="codeStep">Q40 chips a sample: above zero and at most a period.</param>
        /// <param name="codeDelay">
        /// Q40 chips from the first sample to the first start of the code, under a period.
        /// </param>
        /// <param name="shift">The scale of a prompt, 0 to 40.</param>
        public PromptCorrelator(byte[] chips, bool boc, int carrierStep, long codeStep, long codeDelay, int shift)
        {
            if (chips == null || chips.Length == 0 || chips.Length > MaxChips)
                throw new ArgumentException("A primary code has 1 to 10230 chips.");
            if (codeStep <= 0 || codeStep > (long)chips.Length << CodeFractionBits)
                throw new ArgumentException("Sample at least once a period.");
            if (codeDelay < 0 || codeDelay >= (long)chips.Length << CodeFractionBits)
                throw new ArgumentException("The code starts within one period.");
            if (shift < 0 || shift > 40)
                throw new ArgumentException("The shift is 0 to 40.");

            _chips = chips;
            _subcarrier = boc ? 1 : 0;
            _carrierStep = carrierStep;
            _codeStep = codeStep;
            _position = -codeDelay;
            _shift = shift;
        }

        /// <summary>Correlates the next samples, and appends a prompt for each period that they complete.</summary>
        /// <param name="samples">Signed bytes: I, or I and Q in turn.</param>
        /// <param name="length">The bytes to take; even for complex samples.</param>
        /// <param name="complex">Whether a sample has two bytes.</param>
        /// <param name="inPhase">Receives prompts. Those that do not fit are dropped.</param>
        /// <param name="quadrature">Receives the other component.</param>
        /// <param name="count">The prompts already in the arrays.</param>
        /// <returns>The prompts now in the arrays.</returns>
        public int Add(byte[] samples, int length, bool complex, short[] inPhase, short[] quadrature, int count)
        {
            if (samples == null || length < 0 || length > samples.Length || (complex && (length & 1) != 0))
                throw new ArgumentException("Pass whole samples.");
            if (inPhase == null || quadrature == null || inPhase.Length != quadrature.Length || count < 0)
                throw new ArgumentException("Pass two prompt arrays of one length.");

            byte[] chips = _chips;
            short[] sines = _sines;
            int angle = _angle, carrierStep = _carrierStep, subcarrier = _subcarrier;
            long position = _position, codeStep = _codeStep, sumI = _sumI, sumQ = _sumQ;
            long period = (long)chips.Length << CodeFractionBits;
            for (int n = 0; n < length; angle += carrierStep)
            {
                int i = (sbyte)samples[n++], q = complex ? (sbyte)samples[n++] : 0;
                int halfChip = (int)(position >> (CodeFractionBits - 1));
                position += codeStep;
                if (halfChip < 0)
                    continue;

                // A chip of -1 is half a turn of the carrier.
                int entry = ((angle >> 24) + ((chips[halfChip >> 1] ^ (halfChip & subcarrier)) << 7)) & 255;
                int sine = sines[entry], cosine = sines[entry + CarrierTable.QuarterTurn];
                sumI += i * cosine + q * sine;
                sumQ += q * cosine - i * sine;
                if (position < period)
                    continue;

                if (count < inPhase.Length)
                {
                    inPhase[count] = Scale(sumI);
                    quadrature[count++] = Scale(sumQ);
                }
                position -= period;
                sumI = 0;
                sumQ = 0;
            }
            _angle = angle;
            _position = position;
            _sumI = sumI;
            _sumQ = sumQ;
            return count;
        }

        private short Scale(long sum)
        {
            long prompt = sum >> _shift;
            return (short)(prompt > 32767 ? 32767 : prompt < -32768 ? -32768 : prompt);
        }
    }
}
