using System;

namespace Apsis.Signals
{
    /// <summary>
    /// Finds the phase of a secondary code in a series of prompts and decides on lock. Not thread-safe.
    /// </summary>
    /// <remarks>
    /// For each trial frequency the series is cut into blocks, each block is correlated with every phase, and the
    /// powers are added. The carrier's phase and the noise level need not be known. A series may be shorter than the
    /// code. Memory does not depend on the number of frequencies: 28 bytes a chip for a pilot; 17 bytes a chip and 8 a
    /// prompt for a data channel. Sums carry three fraction bits and stay below 2^31 for 4096 prompts of 16 bits.
    /// </remarks>
    public sealed class SecondaryCodeSynchroniser
    {
        /// <summary>The most prompts in one search.</summary>
        public const int MaxPrompts = 4096;

        /// <summary>The most frequencies on each side of zero.</summary>
        public const int MaxSideBins = 4096;

        /// <summary>The least <see cref="Margin"/> of a lock: odds of 100 to 1 against the next phase.</summary>
        public const int LockMargin = 1179;

        private const int FractionBits = 3;

        private readonly int _capacity;
        private readonly int _coherent;
        private readonly int _sideBins;
        private readonly int _frequencyStep;
        private readonly long _lnHypotheses;
        private readonly short[] _sines = CarrierTable.Create();
        private readonly SecondaryCodeCorrelator _correlator; // Pilots only.
        private readonly sbyte[] _signs;                      // Data channels only, as are the next two.
        private readonly int[] _turnedI;
        private readonly int[] _turnedQ;

        // By phase: the sum of the first block, and the power of all later ones, scaled to blocks of full length.
        private readonly int[] _sumI;
        private readonly int[] _sumQ;
        private readonly long[] _laterPower;

        private long _bestPower;
        private long _nextPower;

        /// <summary>
        /// Takes one period in order of transmission. All zeros with data finds the edges of plain bits.
        /// </summary>
        public SecondaryCodeSynchroniser(byte[] chips, SyncSettings settings)
        {
            SecondaryCodeCorrelator.Validate(chips);
            if (settings == null || settings.Capacity < 1 || settings.Capacity > MaxPrompts
                || settings.CoherentPrompts < 0 || settings.CoherentPrompts > MaxPrompts)
                throw new ArgumentException("A search and a coherent sum take at most 4096 prompts.");
            if (settings.SideBins < 0 || settings.SideBins > MaxSideBins || settings.FrequencyStep < 0
                || (long)settings.SideBins * settings.FrequencyStep > 1L << 31)
                throw new ArgumentException("A frequency search has at most 4096 bins and half a turn each way.");

            int length = chips.Length;
            _capacity = settings.Capacity;
            _coherent = settings.Block(length);
            _sideBins = settings.SideBins;
            _frequencyStep = settings.FrequencyStep;
            _lnHypotheses = LockStatistics.Ln(length * (2 * _sideBins + 1));
            _sumI = new int[length];
            _sumQ = new int[length];
            _laterPower = new long[length];
            if (settings.CarriesData)
            {
                _turnedI = new int[_capacity];
                _turnedQ = new int[_capacity];
                _signs = new sbyte[length];
                for (int n = 0; n < length; n++)
                    _signs[n] = (sbyte)(1 - 2 * chips[n]);
            }
            else
            {
                _correlator = new SecondaryCodeCorrelator(chips);
            }
        }

        /// <summary>The chip that the first prompt carries under the best hypothesis; the lowest of equals.</summary>
        public int Phase { get; private set; }

        /// <summary>The best frequency, in steps from zero. Positive when the prompts turn anticlockwise.</summary>
        public int FrequencyBin { get; private set; }

        /// <summary>The in-phase sum of the first block. With <see cref="Quadrature"/>, the carrier's phase.</summary>
        public int InPhase { get; private set; }

        /// <summary>The quadrature sum of the first block.</summary>
        public int Quadrature { get; private set; }

        /// <summary>
        /// -1 if the first block arrived inverted, so that <see cref="InPhase"/> is negative; else 1.
        /// </summary>
        public int Polarity => InPhase < 0 ? -1 : 1;

        /// <summary>How many blocks were added non-coherently; on a data channel, the most for any phase.</summary>
        public int Blocks { get; private set; }

        /// <summary>The sum of the prompts' squared magnitudes.</summary>
        public long Energy { get; private set; }

        /// <summary>The part of <see cref="Energy"/> that the best hypothesis explains.</summary>
        public long ExplainedEnergy { get; private set; }

        /// <summary>-256 ln p, where p bounds the chance that noise does as well on any hypothesis searched.</summary>
        public int Significance { get; private set; }

        /// <summary>256 ln of the likelihood ratio between the best phase and the next.</summary>
        public int Margin { get; private set; }

        /// <summary>The threshold at which noise alone locks less than once in so many searches.</summary>
        public static int Threshold(long searchesPerFalseLock)
        {
            if (searchesPerFalseLock < 2)
                throw new ArgumentException("Allow at most one false lock in two searches.");
            return (int)(LockStatistics.Ln(searchesPerFalseLock) >> 16) + 1;
        }

        /// <summary>Searches a series, and leaves the best hypothesis in the properties whatever the verdict.</summary>
        /// <param name="inPhase">One prompt for each period of the primary code, oldest first.</param>
        /// <param name="quadrature">The other component.</param>
        /// <param name="count">From 1 to the capacity.</param>
        /// <param name="threshold">
        /// The least <see cref="Significance"/> of a signal: see <see cref="Threshold"/>.
        /// </param>
        public SyncVerdict Search(short[] inPhase, short[] quadrature, int count, int threshold)
        {
            if (inPhase == null || quadrature == null || count < 1 || count > _capacity || count > inPhase.Length
                || count > quadrature.Length)
                throw new ArgumentException("Pass from one prompt to the capacity, in two arrays.");

            bool data = _correlator == null;
            int block = count < _coherent ? count : _coherent;
            Blocks = data ? (count + _coherent - 2) / _coherent + 1 : (count + block - 1) / block;
            _bestPower = -1;
            _nextPower = 0;
            Phase = 0;

            // Outwards from zero, so that the smallest of equal frequencies wins.
            for (int bin = 0; bin >= -_sideBins && bin <= _sideBins; bin = bin > 0 ? -bin : 1 - bin)
            {
                if (data)
                    SumSymbols(inPhase, quadrature, count, block, bin * _frequencyStep);
                else
                    SumBlocks(inPhase, quadrature, count, block, bin * _frequencyStep);
                Rank(bin);
            }
            return Decide(inPhase, quadrature, count, block, threshold);
        }

        // Runs backwards, so that the first block's sums are the ones left standing.
        private void SumBlocks(short[] inPhase, short[] quadrature, int count, int block, int step)
        {
            int[] sumI = _sumI, sumQ = _sumQ;
            long[] laterPower = _laterPower;
            int length = sumI.Length;
            Array.Clear(laterPower, 0, length);
            for (int start = (Blocks - 1) * block, end = count; start >= 0; end = start, start -= block)
            {
                int size = end - start;
                Fold(inPhase, quadrature, start, end, step, sumI, sumQ);
                _correlator.Correlate(sumI, sumQ, size < length ? size : length);
                if (start == 0)
                    break;

                for (int phase = 0, chip = start % length; phase < length; phase++)
                {
                    int i = sumI[chip], q = sumQ[chip];
                    long power = (long)i * i + (long)q * q;
                    laterPower[phase] += size == block ? power : power / size * block;
                    if (++chip == length)
                        chip = 0;
                }
            }
        }

        // A symbol's edges move with the phase, so no two phases share a sum and each is added up directly.
        private void SumSymbols(short[] inPhase, short[] quadrature, int count, int block, int step)
        {
            int[] turnedI = _turnedI, turnedQ = _turnedQ;
            sbyte[] signs = _signs;
            Fold(inPhase, quadrature, 0, count, step, turnedI, turnedQ);
            for (int phase = 0; phase < signs.Length; phase++)
            {
                long total = 0;
                for (int start = 0, chip = phase; start < count; chip = 0)
                {
                    int end = start + signs.Length - chip;
                    if (end > count)
                        end = count;
                    int i = 0, q = 0;
                    for (int n = start; n < end; n++)
                    {
                        int sign = signs[chip++];
                        i += sign * turnedI[n];
                        q += sign * turnedQ[n];
                    }

                    long power = (long)i * i + (long)q * q;
                    total += end - start == block ? power : power / (end - start) * block;
                    if (start == 0)
                    {
                        _sumI[phase] = i;
                        _sumQ[phase] = q;
                        total -= power;
                    }
                    start = end;
                }
                _laterPower[phase] = total;
            }
        }

        // Turns prompts back by step each, and adds up those that lie a whole output array apart.
        private void Fold(short[] inPhase, short[] quadrature, int start, int end, int step, int[] outI, int[] outQ)
        {
            const int Shift = 14 - FractionBits, Half = 1 << (Shift - 1);
            short[] sines = _sines;
            int angle = start * step + CarrierTable.HalfStep;
            int wrap = start + outI.Length;
            for (int n = start, at = 0; n < end; n++)
            {
                int i = inPhase[n], q = quadrature[n];
                if (step == 0)
                {
                    i <<= FractionBits;
                    q <<= FractionBits;
                }
                else
                {
                    int entry = (angle >> 24) & 255;
                    int sine = sines[entry], cosine = sines[entry + CarrierTable.QuarterTurn];
                    int turned = (i * cosine + q * sine + Half) >> Shift;
                    q = (q * cosine - i * sine + Half) >> Shift;
                    i = turned;
                    angle += step;
                }
                if (n >= wrap)
                {
                    if (at == outI.Length)
                        at = 0;
                    i += outI[at];
                    q += outQ[at];
                }
                outI[at] = i;
                outQ[at++] = q;
            }
        }

        private void Rank(int bin)
        {
            int[] sumI = _sumI, sumQ = _sumQ;
            long[] laterPower = _laterPower;
            long best = _bestPower, next = _nextPower;
            int bestPhase = Phase;
            for (int phase = 0; phase < sumI.Length; phase++)
            {
                int i = sumI[phase], q = sumQ[phase];
                long power = (long)i * i + (long)q * q + laterPower[phase];
                if (power > best)
                {
                    if (phase != bestPhase)
                        next = best;
                    best = power;
                    bestPhase = phase;
                }
                else if (power > next && phase != bestPhase)
                {
                    next = power;
                }
            }

            if (best > _bestPower)
            {
                Phase = bestPhase;
                FrequencyBin = bin;
                InPhase = sumI[bestPhase] >> FractionBits;
                Quadrature = sumQ[bestPhase] >> FractionBits;
            }
            _bestPower = best;
            _nextPower = next;
        }

        private SyncVerdict Decide(short[] inPhase, short[] quadrature, int count, int block, int threshold)
        {
            long energyI = 0, energyQ = 0;
            for (int n = 0; n < count; n++)
            {
                int i = inPhase[n], q = quadrature[n];
                energyI += i * i;
                energyQ += q * q;
            }
            long energy = energyI + energyQ, total = energy << (2 * FractionBits);
            long explained = _bestPower / block, runnerUp = _nextPower / block;
            if (explained > total)
                explained = total;
            if (runnerUp > total)
                runnerUp = total;
            Energy = energy;
            ExplainedEnergy = explained >> (2 * FractionBits);

            // The carrier table's own noise sets a floor under the residual, which also keeps its logarithm finite.
            long ceiling = total + (total >> 14) + 1, residual = ceiling - explained;
            int blocks = Blocks;
            long surprise = LockStatistics.Surprise(explained, residual, count, blocks);
            long margin = (count - blocks) * (LockStatistics.Ln(ceiling - runnerUp) - LockStatistics.Ln(residual));
            if (energyI == 0 || energyQ == 0)
            {
                // Real prompts have half the degrees of freedom.
                surprise >>= 1;
                margin >>= 1;
            }
            int significance = surprise > _lnHypotheses ? (int)((surprise - _lnHypotheses) >> 16) : 0;
            Significance = significance;
            Margin = (int)(margin >> 16);

            if (significance == 0 || significance < threshold)
                return SyncVerdict.NoSignal;
            int share = (int)((explained << 12) / total);
            if (LockStatistics.LeavesSignalUnexplained(inPhase, quadrature, count, energy, share))
                return SyncVerdict.Mismatch;
            return Margin < LockMargin ? SyncVerdict.Ambiguous : SyncVerdict.Locked;
        }
    }
}
