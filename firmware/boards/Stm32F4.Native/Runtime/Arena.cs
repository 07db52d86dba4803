using System.Runtime;
using System.Runtime.CompilerServices;
using Internal.Runtime;

namespace Apsis.Stm32F4.Runtime
{
    /// <summary>The heap: objects are laid end to end, and a job's are all freed when the job changes.</summary>
    internal static unsafe class Arena
    {
        private const int MaxReportedBytes = 1 << 30;

        public static int FreeBytes => (int)(MemoryMap.HeapEnd - Next);

        private static ref uint Next => ref *(uint*)MemoryMap.HeapNext;

        private static ref uint JobStart => ref *(uint*)MemoryMap.JobHeapStart;

        public static void Start() => Next = MemoryMap.HeapStart;

        public static void KeepAllSoFar() => JobStart = Next;

        public static void ReleaseJob() => Next = JobStart;

        [RuntimeExport("RhpNewFast")]
        public static uint* NewObject(MethodTable* type) => Allocate(type, type->BaseSize);

        // Every object is aligned to 8 bytes, so the compiler's other allocators are the same.
        [RuntimeExport("RhpNewFastAlign8")]
        public static uint* NewAlignedObject(MethodTable* type) => NewObject(type);

        [RuntimeExport("RhpNewArrayFast")]
        public static uint* NewArray(MethodTable* type, int length)
        {
            // A negative length becomes too large to fit.
            uint* array = Allocate(type, type->BaseSize + ((long)(uint)length * type->ComponentSize));
            array[1] = (uint)length;
            return array;
        }

        [RuntimeExport("RhpNewArrayFastAlign8")]
        public static uint* NewAlignedArray(MethodTable* type, int length) => NewArray(type, length);

        [RuntimeExport("RhpNewPtrArrayFast")]
        public static uint* NewReferenceArray(MethodTable* type, int length) => NewArray(type, length);

        private static uint* Allocate(MethodTable* type, long bytes)
        {
            long missing = bytes - FreeBytes;
            if (missing > 0)
                RaiseOutOfMemory(missing < MaxReportedBytes ? (int)missing : MaxReportedBytes);

            var start = (uint*)Next;
            Next += ((uint)bytes + 7) & ~7u;
            for (uint* word = start, end = (uint*)Next; word < end; word++)
                *word = 0;
            *start = (uint)type;
            return start;
        }

        [MethodImpl(MethodImplOptions.InternalCall)]
        [RuntimeImport("*", "raise_out_of_memory")]
        private static extern void RaiseOutOfMemory(int missingBytes);
    }
}
