using System;

namespace Apsis.Fec
{
    /// <summary>Fields in packed bytes, where bit 0 is the top bit of byte 0, as on the air.</summary>
    public static class Bits
    {
        /// <summary>Reads an unsigned field.</summary>
        /// <param name="bytes">The packed bits.</param>
        /// <param name="offset">The field's first and most significant bit.</param>
        /// <param name="count">Its width, 1 to 32. The first of 32 bits becomes the sign.</param>
        /// <returns>The field.</returns>
        public static int Read(byte[] bytes, int offset, int count)
        {
            int index = offset >> 3;
            int value = bytes[index] & (0xFF >> (offset & 7));
            int missing = count + (offset & 7) - 8;
            if (missing <= 0)
                return value >> -missing;

            for (; missing >= 8; missing -= 8)
                value = (value << 8) | bytes[++index];
            return missing == 0 ? value : (value << missing) | (bytes[index + 1] >> (8 - missing));
        }

        /// <summary>Reads a two's complement field.</summary>
        /// <param name="bytes">The packed bits.</param>
        /// <param name="offset">The field's sign bit.</param>
        /// <param name="count">Its width, 1 to 32.</param>
        /// <returns>The field.</returns>
        public static int ReadSigned(byte[] bytes, int offset, int count) =>
            (Read(bytes, offset, count) << (32 - count)) >> (32 - count);

        /// <summary>Writes a field and leaves its neighbours as they are.</summary>
        /// <param name="bytes">The packed bits.</param>
        /// <param name="offset">The field's first and most significant bit.</param>
        /// <param name="count">Its width, 0 to 32.</param>
        /// <param name="value">Holds the field in its low bits.</param>
        public static void Write(byte[] bytes, int offset, int count, int value)
        {
            while (count > 0)
            {
                int room = 8 - (offset & 7);
                int taken = count < room ? count : room;
                count -= taken;
                int mask = ((1 << taken) - 1) << (room - taken);
                int index = offset >> 3;
                bytes[index] = (byte)((bytes[index] & ~mask) | (((value >> count) << (room - taken)) & mask));
                offset += taken;
            }
        }

        /// <summary>Copies a run of bits between two arrays.</summary>
        /// <param name="source">Where the bits are.</param>
        /// <param name="from">The first bit to read.</param>
        /// <param name="target">Where they go; its other bits stay.</param>
        /// <param name="to">The first bit to write.</param>
        /// <param name="count">How many bits.</param>
        public static void Copy(byte[] source, int from, byte[] target, int to, int count)
        {
            int head = -to & 7;
            if (head > count)
                head = count;
            if (head > 0)
            {
                Write(target, to, head, Read(source, from, head));
                from += head;
                to += head;
                count -= head;
            }

            int whole = count >> 3;
            int shift = from & 7;
            if (shift == 0)
            {
                Array.Copy(source, from >> 3, target, to >> 3, whole);
            }
            else if (whole > 0)
            {
                int read = from >> 3;
                int window = source[read];
                int down = 8 - shift;
                for (int i = to >> 3, end = i + whole; i < end; i++)
                {
                    window = (window << 8) | source[++read];
                    target[i] = (byte)(window >> down);
                }
            }

            int tail = count & 7;
            if (tail > 0)
                Write(target, to + count - tail, tail, Read(source, from + count - tail, tail));
        }

        /// <summary>Packs hard decisions: 1 for a negative value. Zeros fill the last byte.</summary>
        /// <param name="values">Soft values.</param>
        /// <param name="from">The first value to read.</param>
        /// <param name="target">Where the bits go; those before <paramref name="to"/> stay.</param>
        /// <param name="to">The first bit to write.</param>
        /// <param name="count">How many values.</param>
        public static void PackSigns(sbyte[] values, int from, byte[] target, int to, int count)
        {
            int pending = (to & 7) == 0 ? 0 : target[to >> 3] >> (-to & 7);
            for (int end = from + count; from < end; from++)
            {
                pending = (pending << 1) | ((values[from] >> 7) & 1);
                if ((++to & 7) == 0)
                    target[(to >> 3) - 1] = (byte)pending;
            }

            if ((to & 7) != 0)
                target[to >> 3] = (byte)(pending << (-to & 7));
        }

        /// <summary>Counts the ones in a word.</summary>
        /// <param name="word">Any 32 bits.</param>
        /// <returns>0 to 32.</returns>
        public static int Weight(int word)
        {
            word -= (word >> 1) & 0x55555555;
            word = (word & 0x33333333) + ((word >> 2) & 0x33333333);
            return (((word + (word >> 4)) & 0x0F0F0F0F) * 0x01010101) >> 24;
        }

        /// <summary>Counts the places where two runs of bits differ.</summary>
        /// <param name="first">One run, from bit 0.</param>
        /// <param name="second">The other.</param>
        /// <param name="count">How many bits to compare.</param>
        /// <returns>The Hamming distance.</returns>
        public static int Distance(byte[] first, byte[] second, int count)
        {
            int distance = 0;
            int whole = count >> 3;
            for (int i = 0; i < whole; i++)
            {
                if (first[i] != second[i])
                    distance += Weight(first[i] ^ second[i]);
            }

            return (count & 7) == 0 ? distance : distance + Weight((first[whole] ^ second[whole]) >> (-count & 7));
        }
    }
}
