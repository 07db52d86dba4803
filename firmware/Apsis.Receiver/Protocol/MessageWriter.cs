using System;

namespace Apsis.Receiver.Protocol
{
    /// <summary>Writes the little-endian fields of a message.</summary>
    /// <remarks>What does not fit is dropped and sets <see cref="Overflowed"/>; nothing throws.</remarks>
    public sealed class MessageWriter
    {
        private readonly byte[] _bytes;
        private readonly int _start;
        private readonly int _end;
        private int _position;

        /// <summary>Writes into <paramref name="capacity"/> bytes of an array, from <paramref name="start"/>.</summary>
        public MessageWriter(byte[] bytes, int start, int capacity)
        {
            _bytes = bytes;
            _start = start;
            _end = start + capacity;
            _position = start;
        }

        public int Length => _position - _start;

        /// <summary>The bytes that still fit.</summary>
        public int Room => _end - _position;

        public bool Overflowed { get; private set; }

        public void Clear()
        {
            _position = _start;
            Overflowed = false;
        }

        public void WriteByte(int value)
        {
            int at = Take(1);
            if (at >= 0)
                _bytes[at] = (byte)value;
        }

        /// <summary>Writes the low 16 bits, so serves signed and unsigned values.</summary>
        public void WriteInt16(int value)
        {
            int at = Take(2);
            if (at < 0)
                return;
            _bytes[at] = (byte)value;
            _bytes[at + 1] = (byte)(value >> 8);
        }

        public void WriteInt32(int value)
        {
            WriteInt16(value);
            WriteInt16(value >> 16);
        }

        public void WriteInt64(long value)
        {
            WriteInt32((int)value);
            WriteInt32((int)(value >> 32));
        }

        public void WriteBytes(byte[] from, int offset, int count)
        {
            int at = Take(count);
            if (at >= 0)
                Array.Copy(from, offset, _bytes, at, count);
        }

        private int Take(int count)
        {
            int at = _position;
            if (count > _end - at)
            {
                Overflowed = true;
                return -1;
            }

            _position = at + count;
            return at;
        }
    }
}
