using System;

namespace Apsis.Fec.Pages
{
    /// <summary>Finds, for each missing page, a set of checks in whose sum that page alone is missing.</summary>
    /// <remarks>
    /// Gauss-Jordan elimination over GF(2) on 32 columns at a time. It never touches a page, so an attempt that fails
    /// costs the same whatever the page size.
    /// </remarks>
    internal sealed class PageEliminator
    {
        private readonly int _checks;
        private readonly int _words;

        // One row for each check: a bit for each missing page in it, then a bit for each check summed into it.
        private readonly int[][] _rows;

        public PageEliminator(int checks)
        {
            _checks = checks;
            _words = (checks + 31) >> 5;
            _rows = new int[checks][];
            for (int check = 0; check < checks; check++)
                _rows[check] = new int[2 * _words];
        }

        /// <summary>Where the bits of the summed checks start in a <see cref="Solution"/>.</summary>
        public int SumOffset => _words;

        /// <summary>The row that isolates a missing page, after a <see cref="Solve"/> that returned 0.</summary>
        public int[] Solution(int unknown) => _rows[unknown];

        /// <param name="unknowns">The missing pages; there are at most as many as checks.</param>
        /// <returns>The rank deficiency: at least this many more pages are needed.</returns>
        public int Solve(short[] unknowns, int count, short[] columnStarts, short[] columnChecks)
        {
            int[][] rows = _rows;
            int checks = _checks, width = 2 * _words;
            for (int check = 0; check < checks; check++)
            {
                int[] row = rows[check];
                Array.Clear(row, 0, width);
                row[_words + (check >> 5)] = 1 << (check & 31);
            }

            for (int unknown = 0; unknown < count; unknown++)
            {
                int page = unknowns[unknown], word = unknown >> 5, bit = 1 << (unknown & 31);
                for (int edge = columnStarts[page], end = columnStarts[page + 1]; edge < end; edge++)
                    rows[columnChecks[edge]][word] |= bit;
            }

            int rank = 0;
            for (int unknown = 0; unknown < count; unknown++)
            {
                int word = unknown >> 5, bit = 1 << (unknown & 31), found = rank;
                while (found < checks && (rows[found][word] & bit) == 0)
                    found++;
                if (found == checks)
                    continue;

                int[] pivot = rows[found];
                rows[found] = rows[rank];
                rows[rank] = pivot;

                // Once a column has had no pivot only the rank matters, and the rows above can be left alone.
                for (int check = rank == unknown ? 0 : rank; check < checks; check++)
                {
                    int[] row = rows[check];
                    if ((row[word] & bit) == 0 || check == rank)
                        continue;
                    for (int i = word; i < width; i++)
                        row[i] ^= pivot[i];
                }

                rank++;
            }

            return count - rank;
        }
    }
}
