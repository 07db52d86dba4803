namespace Apsis.Stm32F4.Runtime
{
    /// <summary>Finds how deep the stack has been, by painting its unused part and seeing what is left.</summary>
    internal static unsafe class StackGauge
    {
        private const uint Unused = 0xA55A5AA5;
        private const int OwnFrameWords = 16;

        public static void Paint()
        {
            uint here = 0;
            for (var word = (uint*)MemoryMap.StackBottom; word < &here - OwnFrameWords; word++)
                *word = Unused;
        }

        public static int PeakBytes()
        {
            var word = (uint*)MemoryMap.StackBottom;
            while (*word == Unused)
                word++;
            return (int)(MemoryMap.StackTop - (uint)word);
        }
    }
}
