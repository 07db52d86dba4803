// What compiled code calls by name, and methods whose bodies the compiler supplies.
using System;
using System.Runtime;
using System.Runtime.CompilerServices;

namespace System.Runtime.CompilerServices
{
    public static class RuntimeHelpers
    {
        [Intrinsic]
        public static void InitializeArray(Array array, RuntimeFieldHandle data) => throw null;
    }

    internal static unsafe class Unsafe
    {
        [Intrinsic]
        public static void* AsPointer<T>(ref T value) => throw null;

        [Intrinsic]
        public static ref T AsRef<T>(void* address) => throw null;

        [Intrinsic]
        public static T As<T>(object value) where T : class => throw null;
    }
}

namespace System.Runtime
{
    /// <summary>Arrays of references. None is ever viewed as an array of a base type, so only bounds matter.</summary>
    internal static class TypeCast
    {
        [RuntimeExport("RhpStelemRef")]
        public static void StelemRef(Array array, int index, object value) => LdelemaRef(array, index, 0) = value;

        [RuntimeExport("RhpLdelemaRef")]
        public static ref object LdelemaRef(Array array, int index, int elementType) =>
            ref Unsafe.As<Element[]>(array)[index].Value;

        private struct Element
        {
            public object Value;
        }
    }
}

namespace Internal.Runtime.CompilerHelpers
{
    internal static class ThrowHelpers
    {
        public static void ThrowIndexOutOfRangeException() => RaiseIndexFault();

        public static void ThrowDivideByZeroException() => RaiseArithmeticFault();

        public static void ThrowOverflowException() => RaiseArithmeticFault();

        [MethodImpl(MethodImplOptions.InternalCall)]
        [RuntimeImport("*", "raise_index_fault")]
        private static extern void RaiseIndexFault();

        [MethodImpl(MethodImplOptions.InternalCall)]
        [RuntimeImport("*", "raise_arithmetic_fault")]
        private static extern void RaiseArithmeticFault();
    }
}
