using System;

namespace Apsis.Fec
{
    /// <summary>A cyclic redundancy check of 1 to 32 bits, most significant bit first, with no final XOR.</summary>
    /// <remarks>Holds a table of 1 KB and no other state. The register sits at the top of a 32-bit word.</remarks>
    public sealed class Crc
    {
        private readonly int[] _table = new int[256];
        private readonly int _polynomial;
        private readonly int _initial;
        private readonly int _spareBits;

        /// <summary>Builds the table.</summary>
        /// <param name="width">Bits in the check.</param>
        /// <param name="polynomial">The generator; its top term may be left out.</param>
        /// <param name="initial">The register before the first bit.</param>
        public Crc(int width, int polynomial, int initial)
        {
            if (width < 1 || width > 32)
                throw new ArgumentException("A CRC has 1 to 32 bits.");

            _spareBits = 32 - width;
            _polynomial = polynomial << _spareBits;
            _initial = initial << _spareBits;

            // The remainder is linear in the byte, so each new bit doubles the part of the table that is known.
            int[] table = _table;
            int remainder = _polynomial;
            for (int bit = 1; bit < 256; bit <<= 1)
            {
                for (int i = 0; i < bit; i++)
                    table[bit + i] = table[i] ^ remainder;
                remainder = (remainder << 1) ^ ((remainder >> 31) & _polynomial);
            }
        }

        /// <summary>CRC-24Q, of Galileo I/NAV and C/NAV, GPS CNAV and RTCM 3.</summary>
        /// <returns>A new instance.</returns>
        public static Crc Crc24Q() => new(24, 0x864CFB, 0);

        /// <summary>The CRC-16 of CCSDS transfer frames, also known as CRC-16/CCITT-FALSE.</summary>
        /// <returns>A new instance.</returns>
        public static Crc Crc16() => new(16, 0x1021, 0xFFFF);

        /// <summary>Computes the check of whole bytes. It is 0 for data that is followed by its check.</summary>
        /// <param name="data">The bytes.</param>
        /// <param name="offset">The first byte.</param>
        /// <param name="count">How many bytes.</param>
        /// <returns>The check, in the low bits.</returns>
        public int Compute(byte[] data, int offset, int count) => ComputeBits(data, offset << 3, count << 3);

        /// <summary>Computes the check of any run of bits. It is 0 for data that is followed by its check.</summary>
        /// <param name="data">The packed bits.</param>
        /// <param name="offset">The first bit.</param>
        /// <param name="count">How many bits.</param>
        /// <returns>The check, in the low bits.</returns>
        public int ComputeBits(byte[] data, int offset, int count)
        {
            int head = -offset & 7;
            if (head > count)
                head = count;
            int register = ShiftIn(_initial, data, offset, head);

            int[] table = _table;
            int tail = (count - head) & 7;
            int end = offset + count - tail;
            for (int i = (offset + head) >> 3, last = end >> 3; i < last; i++)
                register = (register << 8) ^ table[((register >> 24) ^ data[i]) & 0xFF];

            register = ShiftIn(register, data, end, tail);
            return _spareBits == 0 ? register : (register >> _spareBits) & ~(-1 << (32 - _spareBits));
        }

        // Up to 7 bits take one step of the table: the zeros in front of them change nothing.
        private int ShiftIn(int register, byte[] data, int offset, int count)
        {
            if (count == 0)
                return register;

            int index = ((register >> (32 - count)) ^ Bits.Read(data, offset, count)) & ((1 << count) - 1);
            return (register << count) ^ _table[index];
        }
    }
}
