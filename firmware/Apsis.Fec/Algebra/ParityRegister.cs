namespace Apsis.Fec.Algebra
{
    /// <summary>A shift register that divides by a Reed-Solomon generator, four symbols to a machine word.</summary>
    /// <remarks>
    /// Symbols are dealt round the words like cards: with W words, symbol j lies in word j mod W, byte j / W from the
    /// top. Moving every symbol up one place then only renames the words and shifts one of them, and a step costs a
    /// load and an XOR per word. Tables are indexed by symbols and hold symbols, so the dual basis is free.
    /// </remarks>
    internal abstract class ParityRegister
    {
        /// <summary>The <see cref="Check"/> of a word with a remainder. The others are the decoder's results.</summary>
        public const int Damaged = 1;

        protected readonly CodeTables Tables;
        protected readonly int[] State;

        protected ParityRegister(CodeTables tables, int words)
        {
            Tables = tables;
            State = new int[words];
        }

        /// <summary>Leaves the parity of word[start..end) in the register.</summary>
        /// <returns>False if a symbol lies outside the field.</returns>
        public abstract bool Divide(byte[] word, int start, int end);

        /// <summary>Evaluates the remainder that <see cref="Check"/> left at the generator's roots.</summary>
        /// <param name="logs">Receives a logarithm for each root.</param>
        public abstract void Syndromes(int[] logs);

        /// <summary>Finds the lowest powers at which a locator marks an error.</summary>
        /// <param name="terms">The locator, as in <see cref="BerlekampMassey.Terms"/>.</param>
        /// <param name="degree">Its degree: at least 3, and below the number of parity symbols.</param>
        /// <param name="length">The powers to try are those below this.</param>
        /// <param name="powers">Receives all but two of them, ascending.</param>
        /// <returns>False if there are not so many.</returns>
        public abstract bool FindRoots(int[] terms, int degree, int length, int[] powers);

        /// <summary>Divides the whole of word[start..end), for <see cref="Syndromes"/> to go on from.</summary>
        /// <returns>0 for a codeword, <see cref="Damaged"/>, or -1 if a symbol lies outside the field.</returns>
        public virtual int Check(byte[] word, int start, int end)
        {
            int parityStart = end - Tables.ParitySymbols;
            if (!Divide(word, start, parityStart))
                return ReedSolomonCode.Failed;

            int[] state = State;
            int words = state.Length;
            int seen = 0;
            for (int k = 0; k < state.Length; k++)
            {
                int packed = state[k];
                for (int i = parityStart + k, shift = 24; i < end; i += words, shift -= 8)
                    packed ^= word[i] << shift;
                state[k] = packed;
                seen |= packed;
            }

            if (seen == 0)
                return 0;

            // A parity symbol outside the field shows in the remainder.
            return (seen & ~(Tables.Order * 0x01010101)) == 0 ? Damaged : ReedSolomonCode.Failed;
        }

        /// <summary>Unpacks the register, highest power first.</summary>
        public void Read(byte[] target, int offset)
        {
            int[] state = State;
            int end = offset + Tables.ParitySymbols;
            for (int k = 0; k < state.Length; k++)
            {
                for (int i = offset + k, packed = state[k]; i < end; i += state.Length, packed <<= 8)
                    target[i] = (byte)(packed >> 24);
            }
        }

        /// <summary>Packs a vector of elements, times a factor, into the register.</summary>
        /// <param name="elements">One for each parity symbol, from <paramref name="offset"/>.</param>
        /// <param name="offset">The first of them.</param>
        /// <param name="factor">An element.</param>
        /// <param name="asSymbols">Whether to write the products in the code's basis.</param>
        protected void Load(byte[] elements, int offset, int factor, bool asSymbols)
        {
            CodeTables tables = Tables;
            byte[] exp = tables.Exp;
            short[] log = tables.Log;
            int[] state = State;
            int end = offset + tables.ParitySymbols;
            for (int k = 0; k < state.Length; k++)
            {
                int packed = 0;
                for (int i = offset + k, shift = 24; i < end; i += state.Length, shift -= 8)
                {
                    int product = exp[log[elements[i]] + log[factor]];
                    packed |= (asSymbols ? tables.SymbolOf[product] : product) << shift;
                }

                state[k] = packed;
            }
        }
    }
}
