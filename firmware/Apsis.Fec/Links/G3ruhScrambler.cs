namespace Apsis.Fec.Links
{
    /// <summary>The self-synchronising scrambler 1 + x^12 + x^17, for one direction of one stream.</summary>
    /// <remarks>Both taps lie more than a byte back, so it works on whole bytes. One wrong bit becomes three.</remarks>
    public sealed class G3ruhScrambler
    {
        private int _channel; // The latest scrambled bits, the newest lowest.

        /// <summary>Scrambles the next bytes in place.</summary>
        /// <param name="bytes">Packed bits.</param>
        /// <param name="offset">The first byte.</param>
        /// <param name="count">How many bytes.</param>
        public void Scramble(byte[] bytes, int offset, int count)
        {
            int channel = _channel;
            for (int end = offset + count; offset < end; offset++)
            {
                bytes[offset] ^= (byte)((channel >> 4) ^ (channel >> 9));
                channel = (channel << 8) | bytes[offset];
            }

            _channel = channel;
        }

        /// <summary>Descrambles the next bytes in place. The result is right from the 18th bit of a stream.</summary>
        /// <param name="bytes">Packed bits.</param>
        /// <param name="offset">The first byte.</param>
        /// <param name="count">How many bytes.</param>
        public void Descramble(byte[] bytes, int offset, int count)
        {
            int channel = _channel;
            for (int end = offset + count; offset < end; offset++)
            {
                int received = bytes[offset];
                bytes[offset] = (byte)(received ^ (channel >> 4) ^ (channel >> 9));
                channel = (channel << 8) | received;
            }

            _channel = channel;
        }

        /// <summary>Forgets the stream.</summary>
        public void Reset() => _channel = 0;
    }
}
