namespace Apsis.Signals.Codes
{
    /// <summary>The Weil sequences of a prime: its Legendre sequence XOR a shift of itself.</summary>
    /// <remarks>J. J. Rushanan, "The Spreading and Overlay Codes for the L1C Signal", 2007.</remarks>
    internal sealed class WeilSequence
    {
        private readonly int _prime;
        private readonly byte[] _squares; // Bit k is set when k is a non-zero square modulo the prime.

        internal WeilSequence(int prime)
        {
            var squares = new byte[(prime + 7) >> 3];
            for (int odd = 1, square = 0; odd < prime - 1; odd += 2)
            {
                square += odd;
                if (square >= prime)
                    square -= prime;
                squares[square >> 3] = (byte)(squares[square >> 3] | (1 << (square & 7)));
            }
            _prime = prime;
            _squares = squares;
        }

        /// <summary>Fills chips[start] to chips[end - 1] with sequence <paramref name="index"/>, cyclically.</summary>
        /// <param name="chips">Receives the chips.</param>
        /// <param name="start">The first place to fill.</param>
        /// <param name="end">The place after the last.</param>
        /// <param name="index">The shift between the two Legendre sequences.</param>
        /// <param name="from">The place in the sequence of the first chip.</param>
        internal void Copy(byte[] chips, int start, int end, int index, int from)
        {
            byte[] squares = _squares;
            int prime = _prime;
            int shifted = (from + index) % prime;
            for (int n = start; n < end; n++)
            {
                chips[n] = (byte)(((squares[from >> 3] >> (from & 7)) ^ (squares[shifted >> 3] >> (shifted & 7))) & 1);
                if (++from == prime)
                    from = 0;
                if (++shifted == prime)
                    shifted = 0;
            }
        }
    }
}
