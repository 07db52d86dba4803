using System;

namespace Apsis.Receiver.Protocol
{
    /// <summary>Reads the little-endian fields of a message.</summary>
    /// <remarks>Past the end it gives zeros and never throws: read all, then check <see cref="IsComplete"/>.</remarks>
    public sealed class MessageReader
    {
        private readonly byte[] _bytes;
        private int _position;
        private int _end;
        private bool _overrun;

        /// <summary>Reads all of <paramref name="bytes"/>, without copying them.</summary>
        public MessageReader(byte[] bytes)
        {
            _bytes = bytes;
            _end = bytes.Length;
        }

        public int Remaining => _end - _position;

        /// <summary>Whether exactly the whole message has been read.</summary>
        public bool IsComplete => !_overrun && _position == _end;

        /// <summary>Starts again on the first <paramref name="length"/> bytes.</summary>
        public void Restart(int length)
        {
            _position = 0;
            _end = length;
            _overrun = false;
        }

        public int ReadByte()
        {
            int at = Take(1, 1);
            return at < 0 ? 0 : _bytes[at];
        }

        public int ReadUInt16()
        {
            int at = Take(1, 2);
            return at < 0 ? 0 : _bytes[at] | (_bytes[at + 1] << 8);
        }

        public int ReadInt16() => (ReadUInt16() << 16) >> 16;

        public int ReadInt32() => ReadUInt16() | (ReadUInt16() << 16);

        public long ReadInt64()
        {
            long low = ReadInt32();
            long high = ReadInt32();
            return (high << 32) | (low & 0xFFFFFFFFL);
        }

        /// <summary>Copies nothing if the message is too short. The caller checks that the array has room.</summary>
        public void ReadBytes(byte[] to, int offset, int count)
        {
            int at = Take(count, 1);
            if (at >= 0)
                Array.Copy(_bytes, at, to, offset, count);
        }

        /// <inheritdoc cref="ReadBytes"/>
        public void ReadSBytes(sbyte[] to, int offset, int count)
        {
            byte[] bytes = _bytes;
            int at = Take(count, 1);
            if (at < 0)
                return;
            for (int end = offset + count; offset < end; offset++)
                to[offset] = (sbyte)bytes[at++];
        }

        /// <inheritdoc cref="ReadBytes"/>
        public void ReadInt16s(short[] to, int offset, int count)
        {
            byte[] bytes = _bytes;
            int at = Take(count, 2);
            if (at < 0)
                return;
            for (int end = offset + count; offset < end; offset++, at += 2)
                to[offset] = (short)(bytes[at] | (bytes[at + 1] << 8));
        }

        /// <returns>Where the values start, or -1 if they are not all there.</returns>
        private int Take(int count, int size)
        {
            int at = _position;
            if (count < 0 || count > _end || count * size > _end - at)
            {
                _overrun = true;
                _position = _end;
                return -1;
            }

            _position = at + (count * size);
            return at;
        }
    }
}
