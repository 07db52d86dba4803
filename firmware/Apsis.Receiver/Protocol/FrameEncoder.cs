namespace Apsis.Receiver.Protocol
{
    /// <summary>Builds a frame: header, body and CRC, stuffed with COBS and set between zero bytes.</summary>
    /// <remarks>
    /// COBS: Cheshire and Baker, Consistent Overhead Byte Stuffing, 1999. It adds one byte in 254, so the message is
    /// written a little way into the buffer and stuffed in place towards the front.
    /// </remarks>
    public sealed class FrameEncoder
    {
        private const int LongestRun = 255;
        private readonly FrameCheck _check;
        private readonly int _start;
        private readonly int _headerLength;

        public FrameEncoder(FrameCheck check, int headerLength, int maxBody)
        {
            int longest = headerLength + maxBody + FrameCheck.Length;
            _check = check;
            _headerLength = headerLength;
            _start = 3 + (longest / (LongestRun - 1));
            Bytes = new byte[_start + longest + 1];
            Header = new MessageWriter(Bytes, _start, headerLength);
            Body = new MessageWriter(Bytes, _start + headerLength, maxBody);
        }

        public MessageWriter Header { get; }

        public MessageWriter Body { get; }

        /// <summary>The finished frame, until <see cref="Header"/> or <see cref="Body"/> is written again.</summary>
        public byte[] Bytes { get; }

        /// <summary>Turns what was written into a frame, and clears the writers for the next.</summary>
        /// <returns>The frame's length in <see cref="Bytes"/>.</returns>
        public int Finish()
        {
            byte[] bytes = Bytes;
            int end = _start + _headerLength + Body.Length;
            int crc = _check.Compute(bytes, _start, end);
            for (int shift = 0; shift < 32; shift += 8)
                bytes[end++] = (byte)(crc >> shift);

            int runStart = 1;
            int to = 2;
            for (int from = _start; from < end; from++)
            {
                byte value = bytes[from];
                if (value != 0)
                    bytes[to++] = value;
                if (value == 0 || to - runStart == LongestRun)
                {
                    bytes[runStart] = (byte)(to - runStart);
                    runStart = to++;
                }
            }

            bytes[runStart] = (byte)(to - runStart);
            bytes[0] = 0;
            bytes[to] = 0;
            Header.Clear();
            Body.Clear();
            return to + 1;
        }
    }
}
