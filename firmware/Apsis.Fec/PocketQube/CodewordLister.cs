namespace Apsis.Fec.PocketQube
{
    /// <summary>Lists the BCH codewords nearest to a received word, with no table of codewords.</summary>
    /// <remarks>
    /// This is ordered-statistics decoding (Fossorier and Lin, 1995) of order 3, run twice. Any k independent bits fix
    /// a codeword; the first run takes the most reliable ones and tries every way of flipping up to three, and the
    /// second does the same with the bits that the first left out. For BCH(31,16) that is 1,394 trials, and they meet
    /// every codeword within distance 6 and most of those at 7.
    /// </remarks>
    internal sealed class CodewordLister
    {
        private const int Length = PacketFormat.WordLength;
        private const int MaxFlips = 3;

        private readonly int[] _generator; // The codeword of each data bit, first bit first.
        private readonly int[] _rows;
        private readonly int[] _ranking = new int[Length];
        private readonly FlipCosts _costs;
        private Shortlist _list;
        private int _rowCount;
        private int _received;
        private int _ceiling;
        private int _firstPivots;

        public CodewordLister(BchCode code, FlipCosts scratch)
        {
            _costs = scratch;
            _generator = new int[code.DataBits];
            _rows = new int[code.DataBits];
            for (int i = 0; i < _generator.Length; i++)
                _generator[i] = code.EncodeWord(1 << (code.DataBits - 1 - i));
        }

        /// <summary>Fills a list with codewords and their distances, nearest first.</summary>
        /// <param name="block">The received block.</param>
        /// <param name="weights">What it costs to flip each of its bits.</param>
        /// <param name="offset">Where the word starts.</param>
        /// <param name="dataBits">Its data bits that are not padding.</param>
        /// <param name="list">Receives the codewords.</param>
        public void List(byte[] block, byte[] weights, int offset, int dataBits, Shortlist list)
        {
            _received = Bits.Read(block, offset, Length);
            _costs.Load(weights, offset, Length);
            _rowCount = dataBits;
            _list = list;
            _ceiling = Shortlist.Unlimited;
            list.Count = 0;
            System.Array.Copy(_generator, 0, _rows, 0, dataBits);
            Rank(weights, offset);

            _firstPivots = 0;
            int pivots = Reduce(0);
            TryFlips(pivots);
            _firstPivots = pivots;
            TryFlips(Reduce(pivots));
            list.Sort();
        }

        // Sorts the bits, heaviest first.
        private void Rank(byte[] weights, int offset)
        {
            int[] ranking = _ranking;
            for (int i = 0; i < Length; i++)
            {
                int key = (weights[offset + i] << 5) | (Length - 1 - i);
                int place = i;
                for (; place > 0 && ranking[place - 1] < key; place--)
                    ranking[place] = ranking[place - 1];
                ranking[place] = key;
            }
        }

        // Gaussian elimination on the best-ranked bits, using those in "avoid" only when the rest run out.
        // Returns the set of bits that now each appear in one row alone.
        private int Reduce(int avoid)
        {
            int[] rows = _rows;
            int count = _rowCount;
            int pivots = 0;
            for (int i = 0, done = 0; done < count; i++)
            {
                int bit = 1 << (_ranking[i < Length ? i : i - Length] & 31);
                if (i < Length && (bit & avoid) != 0)
                    continue;

                int found = done;
                while (found < count && (rows[found] & bit) == 0)
                    found++;
                if (found == count)
                    continue;

                int row = rows[found];
                rows[found] = rows[done];
                for (int j = 0; j < count; j++)
                {
                    if ((rows[j] & bit) != 0)
                        rows[j] ^= row;
                }

                rows[done++] = row;
                pivots |= bit;
            }

            return pivots;
        }

        private void TryFlips(int pivots)
        {
            int[] rows = _rows;
            int count = _rowCount;
            int errors = _received;
            for (int i = 0; i < count; i++)
            {
                if ((rows[i] & pivots & errors) != 0)
                    errors ^= rows[i];
            }

            Consider(errors, _costs.Of(errors));
            TryOneMore(errors, count);
            for (int i = 1; i < count; i++)
                TryOneMore(errors ^ rows[i], i);
            for (int i = 2; i < count; i++)
            {
                for (int j = 1; j < i; j++)
                    TryOneMore(errors ^ rows[i] ^ rows[j], j);
            }
        }

        private void TryOneMore(int errors, int rowCount)
        {
            int[] rows = _rows;
            short[] table = _costs.Table;
            int ceiling = _ceiling;
            for (int i = 0; i < rowCount; i++)
            {
                int flips = errors ^ rows[i];
                int cost = table[flips & 0xFF] + table[256 + ((flips >> 8) & 0xFF)] +
                    table[512 + ((flips >> 16) & 0xFF)] + table[768 + (flips >> 24)];
                if (cost < ceiling)
                    ceiling = Consider(flips, cost);
            }
        }

        private int Consider(int flips, int cost)
        {
            bool metBefore = _firstPivots != 0 && Bits.Weight(flips & _firstPivots) <= MaxFlips;
            if (!metBefore && cost < _ceiling)
                _ceiling = _list.Offer(_received ^ flips, cost);
            return _ceiling;
        }
    }
}
