namespace Apsis.Fec.Algebra
{
    /// <summary>32 symbols in the layout of <see cref="ParityRegister"/>.</summary>
    /// <remarks>Fields, not an array: one bounds check finds the row, and its eight words then need none.</remarks>
    internal sealed class PackedRow
    {
        public readonly int W0, W1, W2, W3, W4, W5, W6, W7;

        /// <summary>The row of zeros.</summary>
        public PackedRow()
        {
        }

        /// <summary>The sum of a row and eight words.</summary>
        public PackedRow(PackedRow row, int[] words)
        {
            W0 = row.W0 ^ words[0];
            W1 = row.W1 ^ words[1];
            W2 = row.W2 ^ words[2];
            W3 = row.W3 ^ words[3];
            W4 = row.W4 ^ words[4];
            W5 = row.W5 ^ words[5];
            W6 = row.W6 ^ words[6];
            W7 = row.W7 ^ words[7];
        }
    }
}
