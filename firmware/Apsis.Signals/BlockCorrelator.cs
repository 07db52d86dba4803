using Apsis.Signals.Schedules;

namespace Apsis.Signals
{
    /// <summary>Correlates with any code by table: five prompts have only 32 signed sums, whatever the phase.</summary>
    /// <remarks>
    /// Takes 25 prompts at a time, so a phase costs five look-ups and one update of its total. A complex value travels
    /// as the one number I + 2^32 Q, which adds and negates like the pair and halves the interpreter's work.
    /// </remarks>
    internal sealed class BlockCorrelator
    {
        private const int GroupLength = 25;
        private const int TableLength = 5 * 32;

        private readonly int[] _windows; // Bit b of entry n is chip (n + b) mod N.
        private readonly long[] _totals;
        private readonly long[] _group = new long[GroupLength];
        private readonly long[] _table = new long[TableLength];

        internal BlockCorrelator(byte[] chips)
        {
            int length = chips.Length;
            _totals = new long[length];
            _windows = new int[length];
            int window = 0;
            for (int n = length + GroupLength - 2; n >= 0; n--)
            {
                window = ((window << 1) | chips[n % length]) & ((1 << GroupLength) - 1);
                if (n < length)
                    _windows[n] = window;
            }
        }

        internal void Correlate(int[] inPhase, int[] quadrature, int count)
        {
            long[] group = _group;
            for (int start = 0; start < count; start += GroupLength)
            {
                for (int n = 0, at = start; n < group.Length; n++, at++)
                    group[n] = at < count ? ((long)quadrature[at] << 32) + inPhase[at] : 0;
                BlockSchedule.Run(group, _table);
                Accumulate(_totals, _table, _windows, start);
            }

            long[] totals = _totals;
            for (int phase = 0; phase < totals.Length; phase++)
            {
                long total = totals[phase];
                int low = (int)total;
                inPhase[phase] = low;
                quadrature[phase] = (int)(total >> 32) - (low >> 31); // A negative I has borrowed one from Q.
            }
        }

        private static void Accumulate(long[] totals, long[] table, int[] windows, int start)
        {
            // Never true, but it shows the native compiler that the five look-ups need no bounds checks.
            if (table.Length < TableLength)
                return;

            int chip = start;
            for (int phase = 0; phase < totals.Length; phase++)
            {
                int window = windows[chip];
                if (++chip == windows.Length)
                    chip = 0;
                long sum = table[window & 31]
                    + table[((window >> 5) & 31) + 32]
                    + table[((window >> 10) & 31) + 64]
                    + table[((window >> 15) & 31) + 96]
                    + table[((window >> 20) & 31) + 128];
                if (start != 0)
                    sum += totals[phase];
                totals[phase] = sum;
            }
        }
    }
}
