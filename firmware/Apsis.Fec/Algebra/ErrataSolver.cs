using System;

namespace Apsis.Fec.Algebra
{
    /// <summary>Turns the remainder of a damaged Reed-Solomon word into the places and values of its errata.</summary>
    /// <remarks>
    /// The stages are syndromes, Berlekamp-Massey started from the erasures, a root search, and the values. If the
    /// shortest register that generates all the syndromes is within the code's reach and has as many distinct roots
    /// inside the word as its length, the syndromes are exactly those of errata there. So the result is a codeword
    /// with no further check, and the word is written only after that is known.
    /// </remarks>
    internal sealed class ErrataSolver
    {
        /// <summary>After a repair, the positions changed, ascending.</summary>
        public readonly int[] Positions;

        private readonly CodeTables _tables;
        private readonly ParityRegister _register;
        private readonly int[] _powers;
        private readonly int[] _syndromeLogs;
        private readonly byte[] _locator;

        // Polynomials are lowest power first. These three arrays change roles instead of being copied.
        private int[] _locatorLogs;
        private int[] _previousLogs;
        private int[] _spareLogs;

        // When the locator last grew: the degree it had before, the step, and that step's discrepancy.
        private int _previousDegree;
        private int _previousStep;
        private int _previousDiscrepancyLog;

        public ErrataSolver(CodeTables tables, ParityRegister register)
        {
            int size = tables.ParitySymbols + 1;
            _tables = tables;
            _register = register;
            Positions = new int[size];
            _powers = new int[size];
            _syndromeLogs = new int[size - 1];
            _locator = new byte[size];
            _locatorLogs = new int[size];
            _previousLogs = new int[size];
            _spareLogs = new int[size];
        }

        /// <summary>Sorts the erasures by power and drops repeats.</summary>
        /// <returns>How many there are, counted no further than one more than the parity symbols.</returns>
        public int TakeErasures(int[] erasures, int count, int length)
        {
            int[] powers = _powers;
            int taken = 0;
            while (--count >= 0)
            {
                if (erasures[count] < 0 || erasures[count] >= length)
                    throw new ArgumentException("An erasure lies outside the word.");

                int power = length - 1 - erasures[count];
                int place = taken;
                while (place > 0 && powers[place - 1] > power)
                    place--;
                if (taken == powers.Length || (place > 0 && powers[place - 1] == power))
                    continue;

                for (int i = taken++; i > place; i--)
                    powers[i] = powers[i - 1];
                powers[place] = power;
            }

            return taken;
        }

        /// <summary>Repairs the word whose remainder is in the register.</summary>
        /// <returns>The symbols changed, or -1.</returns>
        public int Repair(byte[] word, int offset, int length, int erased)
        {
            byte[] syndromes = _locator;
            _register.Syndromes(syndromes);
            short[] log = _tables.Log;
            int[] syndromeLogs = _syndromeLogs;
            for (int i = 0; i < syndromeLogs.Length; i++)
                syndromeLogs[i] = log[syndromes[i]];

            int degree = FindLocator(erased);
            if (degree < 0 || (degree > erased && !FindPowers(degree, length)))
                return ReedSolomonCode.Failed;

            return Correct(word, offset, length, degree, erased > 0);
        }

        // Berlekamp-Massey. Returns the length of the register, or -1 as soon as it is beyond the code's reach.
        private int FindLocator(int erased)
        {
            CodeTables tables = _tables;
            int order = tables.Order;
            int steps = tables.ParitySymbols;
            StartLocator(erased);
            int degree = erased;
            for (int step = erased; step < steps; step++)
            {
                int discrepancyLog = tables.Log[Convolve(degree, step)];
                if (discrepancyLog >= order)
                    continue;

                int scaleLog = discrepancyLog - _previousDiscrepancyLog;
                if (scaleLog < 0)
                    scaleLog += order;

                int shift = step - _previousStep;
                int grown = shift + _previousDegree;
                if (grown <= degree)
                {
                    AddPrevious(_locatorLogs, shift, scaleLog);
                    continue;
                }

                if (2 * grown - erased > steps)
                    return -1;

                int[] old = _locatorLogs;
                int[] fresh = _spareLogs;
                for (int i = 0; i < shift; i++)
                    fresh[i] = i <= degree ? old[i] : 2 * order;
                AddPrevious(fresh, shift, scaleLog);
                _locatorLogs = fresh;
                _spareLogs = _previousLogs;
                _previousLogs = old;
                _previousDegree = degree;
                _previousStep = step;
                _previousDiscrepancyLog = discrepancyLog;
                degree = grown;
            }

            return degree;
        }

        // The locator starts as the product of 1 + X x over the erased places X.
        private void StartLocator(int erased)
        {
            CodeTables tables = _tables;
            byte[] locator = _locator;
            byte[] exp = tables.Exp;
            short[] log = tables.Log;
            for (int i = 0; i < locator.Length; i++)
                locator[i] = 0;
            locator[0] = 1;
            for (int i = 0; i < erased; i++)
            {
                int placeLog = _powers[i] * tables.RootStep % tables.Order;
                for (int j = i; j >= 0; j--)
                    locator[j + 1] ^= exp[log[locator[j]] + placeLog];
            }

            for (int i = 0; i <= erased; i++)
                _locatorLogs[i] = _previousLogs[i] = log[locator[i]];
            _previousDegree = erased;
            _previousStep = erased - 1;
            _previousDiscrepancyLog = 0;
        }

        // One coefficient of the product of the syndromes and the locator's terms up to a degree.
        private int Convolve(int degree, int power)
        {
            byte[] exp = _tables.Exp;
            int[] locatorLogs = _locatorLogs;
            int[] syndromeLogs = _syndromeLogs;
            int sum = 0;
            for (int i = 0; i <= degree; i++)
                sum ^= exp[locatorLogs[i] + syndromeLogs[power - i]];
            return sum;
        }

        private void AddPrevious(int[] locatorLogs, int shift, int scaleLog)
        {
            byte[] exp = _tables.Exp;
            short[] log = _tables.Log;
            byte[] locator = _locator;
            int[] previousLogs = _previousLogs;
            for (int i = _previousDegree; i >= 0; i--)
            {
                int sum = locator[i + shift] ^ exp[previousLogs[i] + scaleLog];
                locator[i + shift] = (byte)sum;
                locatorLogs[i + shift] = log[sum];
            }
        }

        // The places sum to the locator's second coefficient, so the search stops one short, and one error needs none.
        private bool FindPowers(int degree, int length)
        {
            CodeTables tables = _tables;
            int[] powers = _powers;
            if (degree > 1 && !_register.FindRoots(_locator, degree, length, powers))
                return false;

            int last = _locator[1];
            for (int i = 0; i < degree - 1; i++)
                last ^= tables.Exp[powers[i] * tables.RootStep % tables.Order];

            int power = tables.Log[last] * tables.InverseRootStep % tables.Order;
            powers[degree - 1] = power;
            return last != 0 && power < length && (degree == 1 || power > powers[degree - 2]);
        }

        // Forney: with y = 1 / X, the value at X is y^firstRoot evaluator(y) / (the locator's odd terms at y).
        // Without erasures the evaluator need not be formed: at a root it equals discrepancy y^step / previous(y),
        // all three from when the locator last grew (Horiguchi and Koetter).
        private int Correct(byte[] word, int offset, int length, int degree, bool erasures)
        {
            CodeTables tables = _tables;
            int order = tables.Order;
            if (erasures)
            {
                for (int i = 0; i < degree; i++)
                    _spareLogs[i] = tables.Log[Convolve(i, i)];
            }

            int changed = 0;
            for (int i = degree - 1; i >= 0; i--)
            {
                int pointLog = _powers[i] * (order - tables.RootStep) % order;
                int squareLog = 2 * pointLog < order ? 2 * pointLog : 2 * pointLog - order;
                int valueLog = (tables.FirstRoot - 1 + order) * pointLog + 2 * order -
                    Evaluate(_locatorLogs, 1, 2, degree, squareLog);
                if (erasures)
                {
                    int evaluatorLog = Evaluate(_spareLogs, 0, 1, degree - 1, pointLog);
                    if (evaluatorLog >= order)
                        continue; // The erased symbol was right.
                    valueLog += evaluatorLog;
                }
                else
                {
                    valueLog += _previousDiscrepancyLog + _previousStep * pointLog -
                        Evaluate(_previousLogs, 0, 1, _previousDegree, pointLog);
                }

                int position = length - 1 - _powers[i];
                word[offset + position] ^= tables.SymbolOf[tables.Exp[valueLog % order]];
                Positions[changed++] = position;
            }

            return changed;
        }

        // The logarithm of logs[first] + logs[first + stride] y + ..., up to logs[last].
        private int Evaluate(int[] logs, int first, int stride, int last, int pointLog)
        {
            byte[] exp = _tables.Exp;
            int order = _tables.Order;
            int sum = 0;
            int powerLog = 0;
            for (int i = first; i <= last; i += stride)
            {
                sum ^= exp[logs[i] + powerLog];
                powerLog += pointLog;
                if (powerLog >= order)
                    powerLog -= order;
            }

            return _tables.Log[sum];
        }
    }
}
