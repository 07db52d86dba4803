namespace Apsis.Stm32F4
{
    /// <summary>The 128 KB of SRAM. The stack comes first, so an overflow leaves RAM and faults.</summary>
    internal static class MemoryMap
    {
        public const uint Flash = 0x08000000;
        public const uint StackBottom = 0x20000000;
        public const uint StackTop = 0x20002000;

        /// <summary>The only variables outside the heap: its free pointer, the mark of the job and the root.</summary>
        public const uint HeapNext = StackTop, JobHeapStart = StackTop + 4, Root = StackTop + 8;

        public const uint HeapStart = StackTop + 16;
        public const uint HeapEnd = 0x20020000;
    }
}
