using System;

namespace Apsis.Fec.Algebra
{
    /// <summary>Locates any number of errors in a binary word: Berlekamp's algorithm, then a Chien search.</summary>
    /// <remarks>
    /// In a binary word S(2i) = S(i)^2, so only odd syndromes are summed and every second discrepancy is zero. The
    /// same identity makes every error value 1, so a locator that splits inside the word always gives a codeword.
    /// </remarks>
    internal sealed class IterativeLocator : BchLocator
    {
        private readonly GaloisField _field;
        private readonly int _length;
        private readonly int _parityBits;
        private readonly short[] _syndromes; // S(i + 1) at index i.
        private readonly short[] _locator;
        private readonly short[] _previous;
        private readonly short[] _spare;

        public IterativeLocator(GaloisField field, int errors, int length, int parityBits)
        {
            _field = field;
            _length = length;
            _parityBits = parityBits;
            _syndromes = new short[2 * errors];
            _locator = new short[errors + 1];
            _previous = new short[errors + 1];
            _spare = new short[errors + 1];
        }

        public override int Locate(int[] remainder, int[] positions)
        {
            FindSyndromes(remainder);
            int degree = FindLocator();
            return degree > 0 && FindRoots(degree, positions) ? degree : -1;
        }

        private void FindSyndromes(int[] remainder)
        {
            short[] syndromes = _syndromes;
            short[] powers = _field.Powers;
            int order = powers.Length;
            Array.Clear(syndromes, 0, syndromes.Length);
            for (int place = _parityBits - 1, power = 0; place >= 0; place--, power++)
            {
                if (remainder[place >> 5] << (place & 31) >= 0)
                    continue;

                int step = 2 * power < order ? 2 * power : 2 * power - order;
                for (int i = 0, log = power; i < syndromes.Length; i += 2)
                {
                    syndromes[i] ^= powers[log];
                    log += step;
                    if (log >= order)
                        log -= order;
                }
            }

            for (int i = 1; i < syndromes.Length; i += 2)
                syndromes[i] = (short)_field.Multiply(syndromes[i >> 1], syndromes[i >> 1]);
        }

        private int FindLocator()
        {
            GaloisField field = _field;
            short[] syndromes = _syndromes, locator = _locator, previous = _previous, spare = _spare;
            Array.Clear(locator, 0, locator.Length);
            locator[0] = previous[0] = 1;
            int degree = 0, previousDegree = 0, previousStep = -1, previousDiscrepancy = 1;
            for (int step = 0; step < syndromes.Length; step += 2)
            {
                int discrepancy = syndromes[step];
                for (int i = 1; i <= degree; i++)
                    discrepancy ^= field.Multiply(locator[i], syndromes[step - i]);
                if (discrepancy == 0)
                    continue;

                int shift = step - previousStep;
                int grown = shift + previousDegree;
                if (grown >= locator.Length)
                    return -1;

                if (grown > degree)
                    Array.Copy(locator, 0, spare, 0, degree + 1);
                int scale = field.Divide(discrepancy, previousDiscrepancy);
                for (int i = 0; i <= previousDegree; i++)
                    locator[i + shift] ^= (short)field.Multiply(previous[i], scale);
                if (grown <= degree)
                    continue;

                short[] old = spare;
                spare = previous;
                previous = old;
                previousDegree = degree;
                previousStep = step;
                previousDiscrepancy = discrepancy;
                degree = grown;
            }

            return degree;
        }

        // Horner's rule on the reversed locator, whose roots are the places. Each root is divided out, so the
        // polynomial shrinks, and the last root is read off.
        private bool FindRoots(int degree, int[] positions)
        {
            short[] locator = _locator, powers = _field.Powers, logs = _field.Logs;
            int order = powers.Length;
            int power = _length - 1;
            int found = 0;
            for (; degree > 1; power--)
            {
                if (power < 0)
                    return false;

                int sum = 1;
                for (int k = 1; k <= degree; k++)
                {
                    int log = logs[sum] + power;
                    sum = sum == 0 ? locator[k] : locator[k] ^ powers[log < order ? log : log - order];
                }

                if (sum != 0)
                    continue;

                positions[found++] = _length - 1 - power;
                degree--;
                for (int k = 1; k <= degree; k++)
                    locator[k] ^= (short)_field.Multiply(locator[k - 1], powers[power]);
            }

            int last = locator[1];
            positions[found] = _length - 1 - logs[last];
            return last != 0 && logs[last] <= power;
        }
    }
}
