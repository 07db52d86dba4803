namespace Apsis.Receiver.Protocol
{
    /// <summary>Finds the frames of <see cref="FrameEncoder"/> in a stream. A zero byte resynchronises it.</summary>
    public sealed class FrameDecoder
    {
        /// <summary><see cref="Length"/> while a frame is still arriving.</summary>
        public const int Incomplete = -1;

        /// <summary><see cref="Length"/> of a frame that is too long, too short or fails its CRC.</summary>
        public const int Damaged = -2;

        private const int LongestRun = 255;
        private readonly FrameCheck _check;
        private int _held;

        /// <param name="maxMessage">The longest header and body together.</param>
        public FrameDecoder(FrameCheck check, int maxMessage)
        {
            int longest = maxMessage + FrameCheck.Length;
            _check = check;

            // One byte more than any stuffed frame takes, so a full buffer means an overlong frame.
            Message = new byte[longest + (longest / (LongestRun - 1)) + 2];
            Length = Incomplete;
        }

        /// <summary>The header and body of the frame that has just ended.</summary>
        public byte[] Message { get; }

        /// <summary>The bytes in <see cref="Message"/>, or <see cref="Incomplete"/> or <see cref="Damaged"/>.</summary>
        public int Length { get; private set; }

        /// <summary>The CRC of <see cref="Message"/>.</summary>
        public int Crc { get; private set; }

        /// <summary>Takes bytes until a frame ends or they run out, and sets <see cref="Length"/>.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        public int Take(byte[] bytes, int start, int end)
        {
            byte[] message = Message;
            int held = _held;
            while (start < end)
            {
                byte value = bytes[start++];
                if (value != 0)
                {
                    if (held < message.Length)
                        message[held++] = value;
                }
                else if (held > 0)
                {
                    _held = 0;
                    Length = held == message.Length ? Damaged : Verify(Unstuff(message, held));
                    return start;
                }
            }

            _held = held;
            Length = Incomplete;
            return end;
        }

        private static int Unstuff(byte[] bytes, int count)
        {
            int to = 0;
            for (int from = 0; from < count;)
            {
                int run = bytes[from];
                int runEnd = from + run;
                if (runEnd > count)
                    return 0;
                for (from++; from < runEnd; from++)
                    bytes[to++] = bytes[from];
                if (run < LongestRun && from < count)
                    bytes[to++] = 0;
            }

            return to;
        }

        private int Verify(int count)
        {
            byte[] bytes = Message;
            int length = count - FrameCheck.Length;
            if (length <= 0)
                return Damaged;
            Crc = bytes[length] | (bytes[length + 1] << 8) | (bytes[length + 2] << 16) | (bytes[length + 3] << 24);
            return Crc == _check.Compute(bytes, 0, length) ? length : Damaged;
        }
    }
}
