namespace Apsis.Signals
{
    /// <summary>The tests behind a lock. None needs the noise level. Logarithms are natural, in Q24.</summary>
    internal static class LockStatistics
    {
        private const long LnTwo = 11629080;
        private const long LnTwoPi = 30834467;

        /// <summary>
        /// Minus the logarithm of the chance that noise puts so much of its energy in the block sums.
        /// </summary>
        /// <remarks>
        /// That share of M complex Gaussian prompts in K blocks is Beta(K, M - K), whose tail is the chance of at most
        /// K - 1 hits in M - 1 trials. One block is exact. Otherwise Stirling's formula bounds the largest term and a
        /// geometric series the rest, so the result errs on the safe side. Energies are positive and below 2^50.
        /// </remarks>
        internal static long Surprise(long explained, long residual, int prompts, int blocks)
        {
            int trials = prompts - 1, hits = blocks - 1, misses = trials - hits;
            long slack = (misses + 1) * explained - hits * residual;
            if (misses <= 0 || slack <= 0)
                return 0;

            long lnTotal = Ln(explained + residual);
            long surprise = misses * (lnTotal - Ln(residual));
            if (hits == 0)
                return surprise;

            long lnTrials = Ln(trials), lnHits = Ln(hits), lnMisses = Ln(misses);
            long lnWays = trials * lnTrials - hits * lnHits - misses * lnMisses
                + ((lnTrials - lnHits - lnMisses - LnTwoPi) >> 1);
            long lnSeries = Ln((misses + 1) * explained) - Ln(slack);
            return surprise + hits * (lnTotal - Ln(explained)) - lnWays - lnSeries;
        }

        /// <summary>Whether the prompts' steady envelope shows over twice the signal that the code explains.</summary>
        /// <remarks>
        /// A strong signal with another code is not Gaussian noise and would pass <see cref="Surprise"/> too often.
        /// The signal's share f of the energy follows from the fourth moment, whatever its code and frequency:
        /// f^2 = 2 - kurtosis, with a deviation of about 2 (1 - f^2) / sqrt(M). The test asks for four deviations.
        /// </remarks>
        internal static bool LeavesSignalUnexplained(
            short[] inPhase, short[] quadrature, int count, long energy, int shareQ12)
        {
            const int One = 1 << 12;
            if (2 * shareQ12 >= One)
                return false;

            int shift = 0;
            for (; energy >= 1 << 19; energy >>= 1)
                shift++;
            long sum = 0, squares = 0;
            for (int n = 0; n < count; n++)
            {
                int i = inPhase[n], q = quadrature[n];
                int power = (int)(((long)i * i + (long)q * q) >> shift);
                sum += power;
                squares += (long)power * power;
            }

            long shareSquared = 2 * One - squares * count * One / (sum * sum);
            long excess = shareSquared - ((4 * shareQ12 * shareQ12) >> 12);
            long spread = 8 * (One - shareSquared);
            return excess > 0 && excess * excess * count > spread * spread;
        }

        /// <summary>The logarithm of a positive number, within 2^-22.</summary>
        internal static long Ln(long value)
        {
            const int One = 1 << 29;
            int exponent = 29;
            for (; value >= 1L << 37; value >>= 8)
                exponent += 8;
            for (; value < 1 << 22; value <<= 8)
                exponent -= 8;
            for (; value >= 2 * One; value >>= 1)
                exponent++;
            for (; value < One; value <<= 1)
                exponent--;

            // ln m = 2 atanh((m - 1) / (m + 1)). With m in [1, 2) the argument is below 1/3 and seven terms do.
            int z = (int)(((value - One) << 29) / (value + One));
            int square = (int)(((long)z * z) >> 29);
            int series = One / 11 + (int)(((long)square * (One / 13)) >> 29);
            series = One / 9 + (int)(((long)square * series) >> 29);
            series = One / 7 + (int)(((long)square * series) >> 29);
            series = One / 5 + (int)(((long)square * series) >> 29);
            series = One / 3 + (int)(((long)square * series) >> 29);
            series = One + (int)(((long)square * series) >> 29);
            return exponent * LnTwo + (((long)z * series) >> 33);
        }
    }
}
