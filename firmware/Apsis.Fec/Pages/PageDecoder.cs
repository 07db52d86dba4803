using System;

namespace Apsis.Fec.Pages
{
    /// <summary>Recovers the lost pages of a message from parity pages, as they arrive. Not thread-safe.</summary>
    /// <remarks>
    /// The hybrid decoder of Tarable et al., "Link-Layer Coding for GNSS Navigation Messages", 2019. Each check says
    /// that certain pages XOR to zero. Peeling: a check with one page missing gives that page. Elimination, the costly
    /// stage, takes over when peeling stalls, so the message is complete as soon as the pages determine it.
    /// Holds each page and each check's running sum, and checks * checks / 4 bytes for the elimination.
    /// </remarks>
    public sealed class PageDecoder
    {
        /// <summary>The most pages in a code, parity included.</summary>
        public const int MaxPages = 2048;

        /// <summary>The most bytes in a page.</summary>
        public const int MaxPageBytes = 1024;

        private readonly int _pageBytes;
        private readonly int _pageWords;
        private readonly short[] _columnStarts;
        private readonly short[] _columnChecks;
        private readonly int[] _pages;          // Four bytes to a word, first byte lowest.
        private readonly byte[] _known;
        private readonly int[] _sums;           // For each check, the XOR of its known pages.
        private readonly short[] _missingCounts;
        private readonly short[] _missingXors;  // The XOR of the missing pages' indices names the last one left.
        private readonly short[] _ready;        // Checks that have come down to one missing page.
        private readonly short[] _unknowns;
        private readonly PageEliminator _eliminator;
        private int _readyCount;
        private int _missing;
        private int _shortfall;                 // A lower bound on the pages still to be received.
        private int _peeled;
        private int _eliminated;
        private PageState _state;

        /// <summary>Takes a parity-check matrix column by column. Any matrix serves; a sparse one is quicker.</summary>
        /// <param name="checks">The number of rows, fewer than the pages.</param>
        /// <param name="weights">For each page, the number of checks that it is in.</param>
        /// <param name="pageChecks">Those checks, page after page, each page's in ascending order.</param>
        /// <param name="pageBytes">The size of a page.</param>
        public PageDecoder(int checks, byte[] weights, short[] pageChecks, int pageBytes)
        {
            if (weights == null || weights.Length > MaxPages || checks < 1 || checks >= weights.Length)
                throw new ArgumentException("A page code has up to 2048 pages, and fewer checks but at least one.");
            if (pageBytes < 1 || pageBytes > MaxPageBytes)
                throw new ArgumentException("A page has 1 to 1024 bytes.");

            _columnStarts = IndexColumns(checks, weights, pageChecks);
            _columnChecks = new short[pageChecks.Length];
            Array.Copy(pageChecks, _columnChecks, pageChecks.Length);
            _pageBytes = pageBytes;
            _pageWords = (pageBytes + 3) >> 2;
            _pages = new int[weights.Length * _pageWords];
            _known = new byte[weights.Length];
            _sums = new int[checks * _pageWords];
            _missingCounts = new short[checks];
            _missingXors = new short[checks];
            _ready = new short[checks];
            _unknowns = new short[checks];
            _eliminator = new PageEliminator(checks);
            Reset();
        }

        /// <summary>The number of pages in the code, parity included.</summary>
        public int Pages => _known.Length;

        /// <summary>The size of a page.</summary>
        public int PageBytes => _pageBytes;

        /// <summary>How far the message has come.</summary>
        public PageState State => _state;

        /// <summary>The number of pages neither received nor recovered.</summary>
        public int Missing => _missing;

        /// <summary>The number of pages recovered from a single check.</summary>
        public int Peeled => _peeled;

        /// <summary>The number of pages recovered by elimination, each of which let peeling go on.</summary>
        public int Eliminated => _eliminated;

        /// <summary>Forgets every page, ready for another message.</summary>
        public void Reset()
        {
            short[] counts = _missingCounts, xors = _missingXors, columnChecks = _columnChecks, starts = _columnStarts;
            Array.Clear(_known, 0, _known.Length);
            Array.Clear(_sums, 0, _sums.Length);
            Array.Clear(counts, 0, counts.Length);
            Array.Clear(xors, 0, xors.Length);
            for (int page = 0, edge = 0; page < starts.Length - 1; page++)
            {
                for (int end = starts[page + 1]; edge < end; edge++)
                {
                    int check = columnChecks[edge];
                    counts[check]++;
                    xors[check] = (short)(xors[check] ^ page);
                }
            }

            _readyCount = 0;
            for (int check = 0; check < counts.Length; check++)
            {
                if (counts[check] == 1)
                    _ready[_readyCount++] = (short)check;
            }

            _missing = _known.Length;
            _shortfall = _missing - counts.Length;
            _peeled = 0;
            _eliminated = 0;
            _state = PageState.Waiting;
        }

        /// <summary>Takes a page that passed its CRC. A page already known is compared, not stored.</summary>
        /// <param name="page">Its column in the matrix.</param>
        /// <param name="data">Holds the page's bytes.</param>
        /// <param name="offset">Where they start.</param>
        /// <returns>The new <see cref="State"/>.</returns>
        public PageState Add(int page, byte[] data, int offset)
        {
            CheckArguments(page, data, offset);
            if (_state == PageState.Contradicted)
                return _state;

            int[] pages = _pages;
            bool known = _known[page] != 0;
            for (int at = page * _pageWords, end = offset + _pageBytes; offset < end; at++)
            {
                int word = 0;
                for (int shift = 0; shift < 32 && offset < end; shift += 8)
                    word |= data[offset++] << shift;
                if (known && pages[at] != word)
                    return _state = PageState.Contradicted;
                pages[at] = word;
            }

            if (known)
                return _state;

            Learn(page);
            Peel();
            if (--_shortfall <= 0 && _missing > 0)
                Eliminate();
            if (_missing == 0)
                _state = AllChecksHold() ? PageState.Complete : PageState.Contradicted;
            return _state;
        }

        /// <summary>Copies out a page that was received or recovered.</summary>
        /// <param name="page">Its column in the matrix.</param>
        /// <param name="data">Receives the page's bytes.</param>
        /// <param name="offset">Where they go.</param>
        /// <returns>False, with nothing written, if the page is missing or the pages contradict each other.</returns>
        public bool TryRead(int page, byte[] data, int offset)
        {
            CheckArguments(page, data, offset);
            if (_known[page] == 0 || _state == PageState.Contradicted)
                return false;

            int[] pages = _pages;
            for (int i = 0, first = page * _pageWords, count = _pageBytes; i < count; i++)
                data[offset + i] = (byte)(pages[first + (i >> 2)] >> ((i & 3) << 3));
            return true;
        }

        private static short[] IndexColumns(int checks, byte[] weights, short[] pageChecks)
        {
            int ones = 0;
            for (int page = 0; page < weights.Length; page++)
                ones += weights[page];
            if (pageChecks == null || pageChecks.Length != ones || ones > short.MaxValue)
                throw new ArgumentException("The weights must add up to the checks listed, at most 32767.");

            short[] starts = new short[weights.Length + 1];
            for (int page = 0, edge = 0; page < weights.Length; page++)
            {
                for (int end = edge + weights[page], previous = -1; edge < end; previous = pageChecks[edge++])
                {
                    if (pageChecks[edge] <= previous || pageChecks[edge] >= checks)
                        throw new ArgumentException("Each page's checks must exist and be in ascending order.");
                }

                starts[page + 1] = (short)edge;
            }

            return starts;
        }

        private void CheckArguments(int page, byte[] data, int offset)
        {
            if (page < 0 || page >= _known.Length || data == null || offset < 0 || offset > data.Length - _pageBytes)
                throw new ArgumentException("Pass a page of the code and room for its bytes.");
        }

        /// <summary>Moves a page, whose bytes are in place, into the sums of its checks.</summary>
        private void Learn(int page)
        {
            int[] pages = _pages, sums = _sums;
            short[] counts = _missingCounts, xors = _missingXors, columnChecks = _columnChecks;
            int words = _pageWords, first = page * words, last = first + words;
            for (int edge = _columnStarts[page], end = _columnStarts[page + 1]; edge < end; edge++)
            {
                int check = columnChecks[edge];
                for (int from = first, to = check * words; from < last; from++, to++)
                    sums[to] ^= pages[from];
                xors[check] = (short)(xors[check] ^ page);
                if (--counts[check] == 1)
                    _ready[_readyCount++] = (short)check;
            }

            _known[page] = 1;
            _missing--;
        }

        private void Peel()
        {
            while (_readyCount > 0)
            {
                int check = _ready[--_readyCount];
                if (_missingCounts[check] == 0)
                    continue;

                int page = _missingXors[check], words = _pageWords;
                Array.Copy(_sums, check * words, _pages, page * words, words);
                Learn(page);
                _peeled++;
            }
        }

        /// <summary>Recovers every missing page, or none and notes how many more it is worth waiting for.</summary>
        private void Eliminate()
        {
            byte[] known = _known;
            short[] unknowns = _unknowns;
            int count = 0;
            for (int page = 0; page < known.Length; page++)
            {
                if (known[page] == 0)
                    unknowns[count++] = (short)page;
            }

            _shortfall = _eliminator.Solve(unknowns, count, _columnStarts, _columnChecks);
            if (_shortfall > 0)
                return;

            // A solution sums about half of all checks, so use one only where peeling is stuck. Solutions outlast
            // peeling: any other unknown is in an even number of the summed checks, and cancels once it is known.
            for (int unknown = 0; _missing > 0; unknown++)
            {
                int page = unknowns[unknown];
                if (known[page] != 0)
                    continue;

                SumChecks(_eliminator.Solution(unknown), page);
                Learn(page);
                _eliminated++;
                Peel();
            }
        }

        private void SumChecks(int[] solution, int page)
        {
            int[] pages = _pages, sums = _sums;
            int words = _pageWords, first = page * words, last = first + words, offset = _eliminator.SumOffset;
            Array.Clear(pages, first, words);
            for (int check = 0, checks = _ready.Length; check < checks; check++)
            {
                if (((solution[offset + (check >> 5)] >> (check & 31)) & 1) == 0)
                    continue;
                for (int from = check * words, to = first; to < last; from++, to++)
                    pages[to] ^= sums[from];
            }
        }

        private bool AllChecksHold()
        {
            int[] sums = _sums;
            int any = 0;
            for (int i = 0; i < sums.Length; i++)
                any |= sums[i];
            return any == 0;
        }
    }
}
