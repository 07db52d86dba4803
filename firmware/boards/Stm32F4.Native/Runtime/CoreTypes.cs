// The types that the C# and ahead-of-time compilers expect of a class library, with the few members the firmware uses.
using System.Runtime.CompilerServices;
using Internal.Runtime;

namespace System
{
    public unsafe class Object
    {
        internal MethodTable* m_pEEType;

        ~Object()
        {
        }
    }

    public struct Void;
    public struct Boolean;
    public struct Char;
    public struct SByte { public const sbyte MinValue = -128, MaxValue = 127; }
    public struct Byte { public const byte MinValue = 0, MaxValue = 255; }
    public struct Int16 { public const short MinValue = -32768, MaxValue = 32767; }
    public struct UInt16 { public const ushort MinValue = 0, MaxValue = 65535; }
    public struct Int32 { public const int MinValue = -2147483648, MaxValue = 2147483647; }
    public struct UInt32;
    public struct Int64 { public const long MinValue = -9223372036854775808, MaxValue = 9223372036854775807; }
    public struct UInt64;
    public struct IntPtr;
    public struct UIntPtr;
    public struct Single;
    public struct Double;
    public struct Nullable<T> where T : struct;
    public struct RuntimeTypeHandle;
    public struct RuntimeMethodHandle;
    public struct RuntimeFieldHandle;
    public abstract class ValueType;
    public abstract class Enum : ValueType;
    public abstract class Delegate;
    public abstract class MulticastDelegate : Delegate;
    public class Type;
    public class RuntimeType : Type;

    public sealed class String
    {
        private readonly int _stringLength;
        private char _firstChar;

        public int Length => _stringLength;

        [IndexerName("Chars")]
        public unsafe char this[int index]
        {
            get
            {
                if ((uint)index >= (uint)_stringLength)
                    Internal.Runtime.CompilerHelpers.ThrowHelpers.ThrowIndexOutOfRangeException();
                return ((char*)Unsafe.AsPointer(ref _firstChar))[index];
            }
        }
    }

    public class Exception(string message)
    {
        public string Message { get; } = message;

        internal virtual bool IsBadArgument => false;
    }

    public class ArgumentException(string message) : Exception(message)
    {
        internal override bool IsBadArgument => true;
    }
}

namespace System.Collections
{
    // foreach over an array needs these to exist, though it uses neither.
    public interface IEnumerable
    {
        IEnumerator GetEnumerator();
    }

    public interface IEnumerator
    {
        object Current { get; }

        bool MoveNext();
    }
}

namespace Internal.Runtime
{
    internal struct MethodTable
    {
        public ushort ComponentSize;
        public ushort Flags;
        public uint BaseSize;
    }
}
