using System.Runtime.CompilerServices;
using Internal.Runtime.CompilerHelpers;

namespace System
{
    public abstract unsafe class Array
    {
        private int _numComponents;

        public int Length => _numComponents;

        /// <summary>Both arrays hold the same type. The ranges may overlap.</summary>
        public static void Copy(Array from, int fromIndex, Array to, int toIndex, int count)
        {
            if (from.m_pEEType->ComponentSize != to.m_pEEType->ComponentSize)
                ThrowHelpers.ThrowIndexOutOfRangeException();
            SpanHelpers.Memmove(to.Range(toIndex, count), from.Range(fromIndex, count), to.Bytes(count));
        }

        public static void Copy(Array from, Array to, int count) => Copy(from, 0, to, 0, count);

        public static void Clear(Array array, int index, int count) =>
            SpanHelpers.ClearWithoutReferences(array.Range(index, count), array.Bytes(count));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private uint Bytes(int count) => (uint)count * m_pEEType->ComponentSize;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private byte* Range(int index, int count)
        {
            if ((index | count) < 0 || count > _numComponents - index)
                ThrowHelpers.ThrowIndexOutOfRangeException();
            return (byte*)Unsafe.AsPointer(ref _numComponents) + sizeof(int) + Bytes(index);
        }
    }

    internal class Array<T> : Array;

    /// <summary>Block moves, a word at a time: the Cortex-M4 takes words at any alignment.</summary>
    internal static unsafe class SpanHelpers
    {
        public static void Memmove(byte* to, byte* from, uint count)
        {
            if ((uint)(to - from) < count)
            {
                for (; count >= 4; count -= 4)
                    *(uint*)(to + count - 4) = *(uint*)(from + count - 4);
                for (; count > 0; count--)
                    to[count - 1] = from[count - 1];
                return;
            }

            for (; count >= 16; count -= 16, to += 16, from += 16)
            {
                ((uint*)to)[0] = ((uint*)from)[0];
                ((uint*)to)[1] = ((uint*)from)[1];
                ((uint*)to)[2] = ((uint*)from)[2];
                ((uint*)to)[3] = ((uint*)from)[3];
            }

            for (; count >= 4; count -= 4, to += 4, from += 4)
                *(uint*)to = *(uint*)from;
            for (; count > 0; count--)
                *to++ = *from++;
        }

        public static void ClearWithoutReferences(byte* to, uint count)
        {
            for (; count >= 4; count -= 4, to += 4)
                *(uint*)to = 0;
            for (; count > 0; count--)
                *to++ = 0;
        }
    }
}
