namespace Apsis.Fec.Algebra
{
    /// <summary>The solver for up to 8 parity symbols. Without erasures its polynomials are variables.</summary>
    /// <remarks>The algebra is that of its base class. At four terms, loops and calls would dominate.</remarks>
    internal sealed class FewErrorsSolver : ErrataSolver
    {
        public const int Capacity = 8;

        // The logarithms of the locator from before it last grew, which has at most three terms after its 1.
        private int _previous1, _previous2, _previous3;

        public FewErrorsSolver(CodeTables tables, ParityRegister register)
            : base(tables, register)
        {
        }

        public override int Repair(byte[] word, int offset, int length, int erased)
        {
            if (erased > 0)
                return base.Repair(word, offset, length, erased);

            Register.Syndromes(Locator.SyndromeLogs);
            int degree = FindLocator();
            if (degree < 0 || !FindPowers(degree, length))
                return ReedSolomonCode.Failed;

            Correct(word, offset, length, degree);
            return degree;
        }

        // All variables are logarithms: l of the locator's terms, b of the previous locator's once shifted into line
        // with them, and s of the syndromes before this step's.
        private int FindLocator()
        {
            byte[] exp = Tables.Exp;
            short[] log = Tables.Log;
            int[] syndromeLogs = Locator.SyndromeLogs;
            int steps = Tables.ParitySymbols;
            int order = Tables.Order;
            int zero = log[0];
            int l1 = zero, l2 = zero, l3 = zero, l4 = zero;
            int b1 = 0, b2 = zero, b3 = zero, b4 = zero;
            int s1 = zero, s2 = zero, s3 = zero, s4 = zero;
            int degree = 0, previousDiscrepancyLog = 0, step = 0;
            if (syndromeLogs[0] != zero && steps > 1)
            {
                // The first two steps then give the locator 1 + (S1 / S0) x.
                s1 = syndromeLogs[1];
                s2 = previousDiscrepancyLog = syndromeLogs[0];
                l1 = s1 < s2 ? s1 - s2 + order : s1 == zero ? zero : s1 - s2;
                b1 = _previous1 = _previous2 = _previous3 = zero;
                b2 = Locator.PreviousStep = 0;
                degree = 1;
                step = 2;
            }

            for (; step < steps; step++)
            {
                int s0 = syndromeLogs[step];
                int discrepancy = exp[s0] ^ exp[l1 + s1] ^ exp[l2 + s2];
                if (degree > 2)
                    discrepancy ^= degree > 3 ? exp[l3 + s3] ^ exp[l4 + s4] : exp[l3 + s3];
                s4 = s3;
                s3 = s2;
                s2 = s1;
                s1 = s0;

                if (discrepancy != 0)
                {
                    int discrepancyLog = log[discrepancy];
                    int scaleLog = discrepancyLog - previousDiscrepancyLog;
                    if (scaleLog < 0)
                        scaleLog += order;

                    if (2 * degree <= step)
                    {
                        degree = step + 1 - degree;
                        if (2 * degree > steps)
                            return -1;

                        // The old locator, which has no fourth term, becomes the previous one.
                        Locator.PreviousStep = step;
                        previousDiscrepancyLog = discrepancyLog;
                        if (degree > 3)
                            l4 = log[exp[b4 + scaleLog]];
                        b4 = _previous3 = l3;
                        if (degree > 2)
                            l3 = log[exp[l3] ^ exp[b3 + scaleLog]];
                        b3 = _previous2 = l2;
                        l2 = log[exp[l2] ^ exp[b2 + scaleLog]];
                        b2 = _previous1 = l1;
                        if (b1 != zero)
                            l1 = log[exp[l1] ^ exp[b1 + scaleLog]];
                        b1 = 0;
                        continue;
                    }

                    l1 = log[exp[l1] ^ exp[b1 + scaleLog]];
                    l2 = log[exp[l2] ^ exp[b2 + scaleLog]];
                    if (degree > 2)
                        l3 = log[exp[l3] ^ exp[b3 + scaleLog]];
                    if (degree > 3)
                        l4 = log[exp[l4] ^ exp[b4 + scaleLog]];
                }

                b4 = b3;
                b3 = b2;
                b2 = b1;
                b1 = zero;
            }

            int[] terms = Locator.Terms;
            terms[4] = l4;
            terms[3] = l3;
            terms[2] = l2;
            terms[1] = l1;
            Locator.PreviousDiscrepancyLog = previousDiscrepancyLog;
            return degree;
        }

        private void Correct(byte[] word, int offset, int length, int degree)
        {
            CodeTables tables = Tables;
            byte[] exp = tables.Exp;
            short[] log = tables.Log;
            int order = tables.Order;
            int first = exp[Locator.Terms[1]], thirdLog = Locator.Terms[3];
            int exponent = tables.FirstRoot - 1 + Locator.PreviousStep;
            int scaleLog = Locator.PreviousDiscrepancyLog + 3 * order;
            int last = length - 1;
            for (int i = 0; --degree >= 0; i++)
            {
                int power = Powers[degree];
                int pointLog = order - tables.PlaceLog[power];
                int squareLog = 2 * pointLog > order ? 2 * pointLog - order : 2 * pointLog;
                int cubeLog = squareLog + pointLog > order ? squareLog + pointLog - order : squareLog + pointLog;
                int previous = 1 ^ exp[_previous1 + pointLog] ^ exp[_previous2 + squareLog] ^ exp[_previous3 + cubeLog];
                int valueLog = exponent * pointLog + scaleLog - log[previous] - log[first ^ exp[thirdLog + squareLog]];
                while (valueLog >= 2 * order)
                    valueLog = (valueLog & order) + (valueLog >> tables.Bits);

                int position = Positions[i] = last - power;
                word[offset + position] ^= tables.SymbolOf[exp[valueLog]];
            }
        }
    }
}
