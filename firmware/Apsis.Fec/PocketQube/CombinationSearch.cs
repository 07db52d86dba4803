namespace Apsis.Fec.PocketQube
{
    /// <summary>Chooses one candidate for each BCH word in an RS word, so that the RS parity fits best.</summary>
    /// <remarks>
    /// A combination costs the sum of its candidates' costs and of the parity bits that it contradicts. The parity
    /// is linear, so each candidate has a fixed share of it. Combinations are visited in shells of rising candidate
    /// cost, which finds the answer early and leaves mostly the proof to be cut off when the work runs out. The best
    /// combination is kept for each candidate of the last word, because the next RS word has a say in that one.
    /// </remarks>
    internal sealed class CombinationSearch
    {
        /// <summary>Parity is held in lanes of this many bits. The first lane turns nearly everything away.</summary>
        public const int LaneBits = 30;

        public const int Unreached = 1 << 28;

        /// <summary>Input: the candidates of each slot, that is each BCH word that has bits in the RS word.</summary>
        public readonly Shortlist[] Lists;

        /// <summary>Input: by slot and lane, each candidate's share of the parity.</summary>
        public readonly int[][][] Shares;

        /// <summary>Input: the parity received, and what it costs to contradict it, by lane.</summary>
        public readonly int[] Parity;

        public readonly FlipCosts[] ParityCosts;

        /// <summary>Input: for each candidate of slot 0, its lead over the next best path to it.</summary>
        public readonly int[] Leads;

        /// <summary>Output: for each candidate of the last slot, the best cost and the next best.</summary>
        public readonly int[] Totals;

        public readonly int[] Rivals;

        /// <summary>Output: by slot and then by candidate of the last slot, the candidate chosen.</summary>
        public readonly byte[][] Choices;

        /// <summary>Output: the cost of the cheapest candidates, with the parity left out.</summary>
        public int LeastCost;

        // Work is counted in visits to a combination; these are what the other steps cost in that unit.
        private const int NodeWork = 3;
        private const int ScoreWork = 2;

        private readonly int[] _current;
        private readonly int[] _leastAfter;
        private int _last;
        private int _margin;
        private int _work;
        private int _floor;
        private int _ceiling;
        private int _nextCost;
        private int _best;
        private int _bestEnd;

        public CombinationSearch(int slots, int lanes, int candidates)
        {
            Lists = new Shortlist[slots];
            Shares = new int[slots][][];
            Choices = new byte[slots][];
            for (int slot = 0; slot < slots; slot++)
            {
                Choices[slot] = new byte[candidates];
                Shares[slot] = new int[lanes][];
                for (int lane = 0; lane < lanes; lane++)
                    Shares[slot][lane] = new int[candidates];
            }

            Parity = new int[lanes];
            ParityCosts = new FlipCosts[lanes];
            for (int lane = 0; lane < lanes; lane++)
                ParityCosts[lane] = new FlipCosts();
            Leads = new int[candidates];
            Totals = new int[candidates];
            Rivals = new int[candidates];
            _current = new int[slots];
            _leastAfter = new int[slots];
        }

        /// <summary>Searches until the best combination is proven or the work is spent.</summary>
        /// <param name="slots">BCH words in this RS word.</param>
        /// <param name="shell">The least thickness of a shell, in cost.</param>
        /// <param name="margin">Rivals further behind than this are not recorded.</param>
        /// <param name="work">The bound on the work.</param>
        /// <returns>The last slot's candidate in the best combination.</returns>
        public int Run(int slots, int shell, int margin, int work)
        {
            _last = slots - 1;
            _margin = margin;
            _work = work;
            _best = Unreached;
            for (int i = 0; i < Totals.Length; i++)
                Totals[i] = Rivals[i] = Unreached;

            int least = 0;
            for (int slot = _last; slot >= 0; slot--)
            {
                _leastAfter[slot] = least;
                least += Lists[slot].Costs[0];
            }

            _ceiling = 0;
            _nextCost = LeastCost = least;
            while (_work > 0 && _nextCost <= _best && _nextCost < Unreached)
            {
                _floor = _ceiling;
                _ceiling = _nextCost + shell;
                _nextCost = Unreached;
                if (_last == 0)
                    VisitLast(0, Parity[0]);
                else
                    Visit(0, 0, Parity[0]);
            }

            CompleteBest();
            return _bestEnd;
        }

        private void Visit(int slot, int cost, int parity)
        {
            Shortlist list = Lists[slot];
            short[] costs = list.Costs;
            int[] shares = Shares[slot][0];
            int least = cost + _leastAfter[slot];
            _work -= NodeWork;
            for (int i = 0; i < list.Count && _work > 0; i++)
            {
                if (least + costs[i] >= _ceiling)
                {
                    if (least + costs[i] < _nextCost)
                        _nextCost = least + costs[i];
                    return;
                }

                _current[slot] = i;
                if (slot + 1 == _last)
                    VisitLast(cost + costs[i], parity ^ shares[i]);
                else
                    Visit(slot + 1, cost + costs[i], parity ^ shares[i]);
            }
        }

        private void VisitLast(int cost, int parity)
        {
            Shortlist list = Lists[_last];
            short[] costs = list.Costs;
            int[] shares = Shares[_last][0];
            short[] table = ParityCosts[0].Table;
            int count = list.Count;
            int i = 0;
            for (int floor = _floor - cost; i < count && costs[i] < floor;)
                i++;

            int room = _ceiling - cost;
            int slack = _best + _margin - cost;
            for (; i < count; i++)
            {
                int own = costs[i];
                if (own >= room)
                {
                    if (cost + own < _nextCost)
                        _nextCost = cost + own;
                    break;
                }

                int flips = parity ^ shares[i];
                own += table[flips & 0xFF] + table[256 + ((flips >> 8) & 0xFF)];
                if (own < slack && own + table[512 + ((flips >> 16) & 0xFF)] + table[768 + (flips >> 24)] < slack)
                    Record(i, Score(i));
            }

            _work -= NodeWork + i;
        }

        // The last word may have so few bits here that its true candidate fits no better than a cheaper one, and
        // lies outside every shell. So each of its candidates is scored beside the best choice for the other words.
        private void CompleteBest()
        {
            for (int slot = 0; slot < _last; slot++)
                _current[slot] = Choices[slot][_bestEnd];

            for (int i = 0; i < Lists[_last].Count; i++)
            {
                int total = Score(i);
                if (total < Totals[i])
                    Record(i, total);
            }
        }

        private int Score(int end)
        {
            int[] current = _current;
            int last = _last;
            current[last] = end;
            int total = 0;
            for (int slot = 0; slot <= last; slot++)
                total += Lists[slot].Costs[current[slot]];

            for (int lane = 0; lane < Parity.Length; lane++)
            {
                int flips = Parity[lane];
                for (int slot = 0; slot <= last; slot++)
                    flips ^= Shares[slot][lane][current[slot]];
                total += ParityCosts[lane].Of(flips);
            }

            _work -= ScoreWork * (last + 1) * (Parity.Length + 1);
            return total;
        }

        private void Record(int end, int total)
        {
            if (total >= Totals[end])
            {
                if (total < Rivals[end])
                    Rivals[end] = total;
                return;
            }

            int inherited = total + Leads[_current[0]];
            Rivals[end] = inherited < Totals[end] ? inherited : Totals[end];
            Totals[end] = total;
            for (int slot = 0; slot <= _last; slot++)
                Choices[slot][end] = (byte)_current[slot];

            if (total < _best)
            {
                _best = total;
                _bestEnd = end;
            }
        }
    }
}
