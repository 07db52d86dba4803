using System;
using Apsis.Fec.Algebra;

namespace Apsis.Fec
{
    /// <summary>A systematic Reed-Solomon code over any field up to GF(256). Not thread-safe.</summary>
    /// <remarks>
    /// A word holds one symbol in each byte: data, then parity, highest power first. A word shorter than
    /// <see cref="MaxLength"/> is a shortened one. Decoding divides by the generator first, and for a clean word that
    /// is all (<see cref="ParityRegister"/>); the algebra starts from the remainder (<see cref="ErrataSolver"/>).
    /// All memory is taken by the constructor.
    /// </remarks>
    public sealed class ReedSolomonCode
    {
        /// <summary>What a decoder returns for a word that it cannot correct.</summary>
        public const int Failed = -1;

        private const int CcsdsPolynomial = 0x187;
        private const int CcsdsRootStep = 11;

        private readonly ParityRegister _register;
        private readonly ErrataSolver _solver;
        private readonly int _paritySymbols;
        private readonly int _maxLength;
        private int _changed;

        /// <summary>Builds the code whose generator has the roots x^(rootStep (firstRoot + i)).</summary>
        /// <param name="field">GF(4) to GF(256).</param>
        /// <param name="paritySymbols">n - k. Each error costs two of them, each erasure one.</param>
        /// <param name="firstRoot">0 to 2^m - 2; often 0 or 1.</param>
        /// <param name="rootStep">1 to 2^m - 2, with no factor in common with 2^m - 1; often 1.</param>
        /// <param name="basis">How symbols are written. The dual basis needs the field 0x187 and costs no time.</param>
        /// <param name="profile">How much RAM to spend. Codes of over 32 parity symbols use small tables.</param>
        public ReedSolomonCode(
            GaloisField field, int paritySymbols, int firstRoot, int rootStep, SymbolBasis basis, MemoryProfile profile)
        {
            if (field == null || field.Bits > 8)
                throw new ArgumentException("A Reed-Solomon symbol has 2 to 8 bits.");
            if (paritySymbols < 1 || paritySymbols >= field.Order)
                throw new ArgumentException("A Reed-Solomon code over GF(2^m) has 1 to 2^m - 2 parity symbols.");
            if (firstRoot < 0 || firstRoot >= field.Order || rootStep < 1 || rootStep >= field.Order)
                throw new ArgumentException("The first root is 0 to 2^m - 2, and the root step 1 to 2^m - 2.");
            if (basis != SymbolBasis.Conventional && (basis != SymbolBasis.Dual || field.Polynomial != CcsdsPolynomial))
                throw new ArgumentException("The basis is conventional or, for the field 0x187 only, dual.");
            if (profile != MemoryProfile.Fast && profile != MemoryProfile.Small)
                throw new ArgumentException("The memory profile is fast or small.");

            CodeTables tables = new(field, paritySymbols, firstRoot, rootStep, basis);
            if (profile == MemoryProfile.Small || paritySymbols > WideRegister.Capacity)
                _register = new CompactRegister(tables);
            else if (paritySymbols > NarrowRegister.Capacity)
                _register = new WideRegister(tables);
            else
                _register = new NarrowRegister(tables);

            _solver = paritySymbols > FewErrorsSolver.Capacity
                ? new ErrataSolver(tables, _register)
                : new FewErrorsSolver(tables, _register);
            _paritySymbols = paritySymbols;
            _maxLength = field.Order;
        }

        /// <summary>n - k, the parity symbols at the end of each word.</summary>
        public int ParitySymbols => _paritySymbols;

        /// <summary>2^m - 1, the length of an unshortened word.</summary>
        public int MaxLength => _maxLength;

        /// <summary>The codes of CCSDS 131.0-B, section 4: RS(255,223) and RS(255,239).</summary>
        /// <param name="paritySymbols">32 or 16.</param>
        /// <param name="basis">The standard asks for the dual basis; many small satellites use the other.</param>
        /// <param name="profile">How much RAM to spend.</param>
        /// <returns>A new instance.</returns>
        public static ReedSolomonCode Ccsds(int paritySymbols, SymbolBasis basis, MemoryProfile profile)
        {
            if (paritySymbols != 32 && paritySymbols != 16)
                throw new ArgumentException("A CCSDS Reed-Solomon code has 32 or 16 parity symbols.");

            int firstRoot = 128 - (paritySymbols >> 1);
            return new(new GaloisField(CcsdsPolynomial), paritySymbols, firstRoot, CcsdsRootStep, basis, profile);
        }

        /// <summary>Fills the last <see cref="ParitySymbols"/> of a word from the data before them.</summary>
        /// <param name="word">Holds the word.</param>
        /// <param name="offset">Where it starts.</param>
        /// <param name="length">Data and parity symbols together.</param>
        public void Encode(byte[] word, int offset, int length)
        {
            CheckWord(word, offset, length);
            int parityStart = offset + length - _paritySymbols;
            if (!_register.Divide(word, offset, parityStart))
                throw new ArgumentException("A data symbol is too large for the field.");

            _register.Read(word, parityStart);
        }

        /// <summary>Corrects up to <see cref="ParitySymbols"/> / 2 errors in place.</summary>
        /// <param name="word">Holds the word. A symbol too large for the field makes it fail.</param>
        /// <param name="offset">Where it starts.</param>
        /// <param name="length">Data and parity symbols together.</param>
        /// <returns>The symbols changed to reach a codeword, or <see cref="Failed"/> with nothing changed.</returns>
        public int Decode(byte[] word, int offset, int length)
        {
            CheckWord(word, offset, length);
            _changed = 0;
            int verdict = _register.Check(word, offset, offset + length);
            return verdict == ParityRegister.Damaged ? _changed = _solver.Repair(word, offset, length, 0) : verdict;
        }

        /// <summary>Corrects errors and erasures in place, while 2 errors + erasures is at most n - k.</summary>
        /// <param name="word">Holds the word. An erased symbol may be any element of the field.</param>
        /// <param name="offset">Where it starts.</param>
        /// <param name="length">Data and parity symbols together.</param>
        /// <param name="erasures">Positions from <paramref name="offset"/>, in any order; repeats count once.</param>
        /// <param name="erasureCount">How many of them to read.</param>
        /// <returns>The symbols changed to reach a codeword, or <see cref="Failed"/> with nothing changed.</returns>
        public int Decode(byte[] word, int offset, int length, int[] erasures, int erasureCount)
        {
            if (erasureCount == 0)
                return Decode(word, offset, length);

            CheckWord(word, offset, length);
            if (erasures == null || erasureCount < 0 || erasureCount > erasures.Length)
                throw new ArgumentException("The erasure count does not fit the list of erasures.");

            _changed = 0;
            int erased = _solver.TakeErasures(erasures, erasureCount, length);
            if (erased > _paritySymbols)
                return Failed;

            int verdict = _register.Check(word, offset, offset + length);
            return verdict == ParityRegister.Damaged
                ? _changed = _solver.Repair(word, offset, length, erased)
                : verdict;
        }

        /// <summary>Says where the last decoding changed its word, in ascending order.</summary>
        /// <param name="index">From 0 to below the count that it returned.</param>
        /// <returns>The position of a symbol, counted from the start of the word.</returns>
        public int ChangedPosition(int index)
        {
            if (index < 0 || index >= _changed)
                throw new ArgumentException("The last decoding changed fewer symbols.");

            return _solver.Positions[index];
        }

        private void CheckWord(byte[] word, int offset, int length)
        {
            if (word == null || length <= _paritySymbols || length > _maxLength || offset < 0 ||
                offset > word.Length - length)
            {
                throw new ArgumentException("A word is longer than its parity, at most 2^m - 1, and inside its array.");
            }
        }
    }
}
