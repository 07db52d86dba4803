using System;

namespace Apsis.Fec.Links
{
    /// <summary>A CCSDS telecommand CLTU (CCSDS 231.0-B) after its start sequence: codeblocks, then a tail.</summary>
    /// <remarks>
    /// A codeblock is 7 data bytes, the inverted remainder of BCH(63,56) and a filler bit; one wrong bit is corrected
    /// and two are detected. The CLTU fails unless a tail ends it. The fill of the last block is dropped when the
    /// length fields of the transfer frames (CCSDS 232.0-B) show where it starts, and delivered otherwise.
    /// </remarks>
    public sealed class CltuLink : Link
    {
        /// <summary>The most codeblocks: they hold the longest transfer frame, of 1024 bytes.</summary>
        public const int MaxBlocks = 147;

        private const int BlockData = 7;
        private const int FrameHeaderBytes = 5;
        private const int Fill = 0x55;
        private const int Rejected = -1;

        // A tail is 4 or more bits from every block, the block of fill included, that has two errors.
        private const int TailTolerance = 3;

        private readonly Crc _remainder = new(7, 0x45, 0); // x^7+x^6+x^2+1
        private readonly Crc _frameCheck = Crc.Crc16();
        private readonly byte[] _wrongBit = new byte[128]; // By syndrome: the bit's index + 1, or 0 for none.
        private readonly CltuRandomiser _randomiser;
        private readonly bool _requireCrc;
        private readonly byte[] _mask;

        /// <summary>Describes the link.</summary>
        /// <param name="maxBlocks">The most codeblocks in a CLTU, up to <see cref="MaxBlocks"/>.</param>
        /// <param name="randomiser">Whether frames are randomised.</param>
        /// <param name="requireCrc">Whether a CLTU fails unless it holds transfer frames with good CRCs.</param>
        public CltuLink(int maxBlocks, CltuRandomiser randomiser, bool requireCrc)
            : base(8 * BlockData * Checked(maxBlocks, randomiser), 64 * (maxBlocks + 1))
        {
            _randomiser = randomiser;
            _requireCrc = requireCrc;
            _mask = randomiser == CltuRandomiser.Off ? null : Randomiser.Telecommand(DataBytes);
            for (int bit = 62, syndrome = 1; bit >= 0; bit--)
            {
                _wrongBit[syndrome] = (byte)(bit + 1);
                syndrome = (syndrome << 1) ^ ((syndrome >> 6) * 0xC5);
            }
        }

        /// <inheritdoc/>
        public override bool VariableLength => true;

        /// <inheritdoc/>
        public override bool Quick => true;

        /// <inheritdoc/>
        public override void Encode(byte[] data, byte[] frame) => Encode(data, DataBytes, frame);

        /// <inheritdoc/>
        public override int Encode(byte[] data, int dataBytes, byte[] frame)
        {
            if (dataBytes < 1 || dataBytes > DataBytes)
                return 0;

            bool randomised = _randomiser == CltuRandomiser.On;
            int at = 0;
            for (int start = 0; start < dataBytes; start += BlockData)
            {
                for (int i = start; i < start + BlockData; i++)
                    frame[at++] = (byte)(i >= dataBytes ? Fill : randomised ? data[i] ^ _mask[i] : data[i]);
                frame[at] = (byte)(~_remainder.Compute(frame, at - BlockData, BlockData) << 1);
                at++;
            }

            for (int i = 0; i < BlockData; i++)
                frame[at++] = 0xC5;
            frame[at++] = 0x79;
            return 8 * at;
        }

        /// <inheritdoc/>
        public override FrameStatus Decode(byte[] frame, byte[] data)
        {
            int length = 0;
            int corrected = 0;
            int at = 0;
            for (; length < DataBytes; at += 8, length += BlockData)
            {
                int changed = DecodeBlock(frame, at, data, length);
                if (changed == Rejected)
                    break;
                corrected += changed;
            }

            UsedBits = 8 * (at + 8);
            bool randomised = _randomiser == CltuRandomiser.On;
            if (_randomiser == CltuRandomiser.Detect && FramesEnd(data, length, true, false) == 0)
            {
                ApplyMask(data, length);
                randomised = FramesEnd(data, length, true, true) != 0;
                if (!randomised)
                    ApplyMask(data, length);
            }
            else if (randomised)
            {
                ApplyMask(data, length);
            }

            int end = FramesEnd(data, length, _requireCrc, randomised);
            DecodedBits = 8 * (end == 0 ? length : end);

            // The older tail is also the idle pattern, which follows many a false start in noise.
            bool whole = end != 0
                ? TailDistance(frame, at, true) <= TailTolerance
                : length > 0 && !_requireCrc && TailDistance(frame, at, false) <= TailTolerance;
            return whole ? Succeed(corrected) : Fail();
        }

        private static int Checked(int maxBlocks, CltuRandomiser randomiser)
        {
            if (maxBlocks < 1 || maxBlocks > MaxBlocks)
                throw new ArgumentException("A CLTU has 1 to 147 codeblocks.");
            if (randomiser < CltuRandomiser.Off || randomiser > CltuRandomiser.Detect)
                throw new ArgumentException("The randomiser is off, on or detected.");
            return maxBlocks;
        }

        // Bits from the tail C5C5C5C5C5C5C579 or, if it is allowed and nearer, from the older one: eight bytes 55.
        private static int TailDistance(byte[] frame, int at, bool allowOlder)
        {
            int high = Bits.Read(frame, 8 * at, 32);
            int low = Bits.Read(frame, (8 * at) + 32, 32);
            int present = Bits.Weight(~high ^ 0x3A3A3A3A) + Bits.Weight(~low ^ 0x3A3A3A86);
            int older = Bits.Weight(high ^ 0x55555555) + Bits.Weight(low ^ 0x55555555);
            return allowOlder && older < present ? older : present;
        }

        private int DecodeBlock(byte[] frame, int at, byte[] data, int to)
        {
            int syndrome = _remainder.Compute(frame, at, BlockData) ^ (frame[at + BlockData] >> 1) ^ 0x7F;
            int wrong = _wrongBit[syndrome] - 1;
            if (syndrome != 0 && (wrong < 0 || TailDistance(frame, at, true) <= 1))
                return Rejected;

            Array.Copy(frame, at, data, to, BlockData);
            if (syndrome != 0 && wrong < 8 * BlockData)
                data[to + (wrong >> 3)] ^= (byte)(0x80 >> (wrong & 7));
            return syndrome == 0 ? 0 : 1;
        }

        private void ApplyMask(byte[] data, int length)
        {
            byte[] mask = _mask;
            for (int i = 0; i < length; i++)
                data[i] ^= mask[i];
        }

        // Where the transfer frames end if only fill follows them, else 0. Senders differ on randomising the fill.
        private int FramesEnd(byte[] data, int length, bool checkCrc, bool randomised)
        {
            int end = 0;
            while (length - end >= BlockData)
            {
                int size = Bits.Read(data, (8 * end) + 22, 10) + 1;
                if (size <= FrameHeaderBytes || size > length - end)
                    return 0;
                if (checkCrc && _frameCheck.Compute(data, end, size) != 0)
                    return 0;
                end += size;
            }

            for (int i = end; i < length; i++)
            {
                if (data[i] != Fill && !(randomised && (data[i] ^ _mask[i]) == Fill))
                    return 0;
            }

            return end;
        }
    }
}
