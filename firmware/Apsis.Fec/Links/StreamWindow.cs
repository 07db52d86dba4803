using System;

namespace Apsis.Fec.Links
{
    /// <summary>The latest bits of a stream, packed, and their soft values if it has them.</summary>
    internal sealed class StreamWindow
    {
        private readonly sbyte[] _values; // Null for a hard stream.

        public StreamWindow(int capacityBytes, bool soft)
        {
            Packed = new byte[capacityBytes];
            _values = soft ? new sbyte[8 * capacityBytes] : null;
        }

        public byte[] Packed { get; }

        /// <summary>Bits held.</summary>
        public int Count { get; private set; }

        /// <summary>Bits of the stream that came before those held.</summary>
        public long Start { get; private set; }

        public int Room => (8 * Packed.Length) - Count;

        public void Clear()
        {
            Count = 0;
            Start = 0;
        }

        public void Append(byte[] bytes, int offset, int bitCount)
        {
            Bits.Copy(bytes, 8 * offset, Packed, Count, bitCount);
            Count += bitCount;
        }

        public void Append(sbyte[] values, int offset, int count)
        {
            Array.Copy(values, offset, _values, Count, count);
            Bits.PackSigns(values, offset, Packed, Count, count);
            Count += count;
        }

        /// <summary>Drops the whole bytes before a place, and returns how many bits that was.</summary>
        public int DropBefore(int place)
        {
            int dropped = (place < Count ? place : Count) & ~7;
            if (dropped == 0)
                return 0;

            Count -= dropped;
            Start += dropped;
            Array.Copy(Packed, dropped >> 3, Packed, 0, (Count + 7) >> 3);
            if (_values != null)
                Array.Copy(_values, dropped, _values, 0, Count);
            return dropped;
        }

        /// <summary>Copies a frame out, upright. Zeros stand for what has not arrived.</summary>
        public void Extract(int from, int bitCount, bool inverted, byte[] frame)
        {
            if (bitCount > Count - from)
            {
                bitCount = Count - from;
                Array.Clear(frame, 0, frame.Length);
            }

            Bits.Copy(Packed, from, frame, 0, bitCount);
            if (!inverted)
                return;

            for (int i = 0, end = (bitCount + 7) >> 3; i < end; i++)
                frame[i] ^= 0xFF;
        }

        /// <summary>Copies a frame's soft values out, upright. What has not arrived is erased.</summary>
        public void Extract(int from, bool inverted, sbyte[] frame)
        {
            int count = frame.Length < Count - from ? frame.Length : Count - from;
            Array.Copy(_values, from, frame, 0, count);
            Array.Clear(frame, count, frame.Length - count);
            if (!inverted)
                return;

            for (int i = 0; i < count; i++)
                frame[i] = (sbyte)-frame[i];
        }
    }
}
