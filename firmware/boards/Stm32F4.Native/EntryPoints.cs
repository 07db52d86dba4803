using System;
using System.Runtime;
using System.Runtime.CompilerServices;
using Apsis.Receiver.Protocol;
using Apsis.Stm32F4.Hardware;
using Apsis.Stm32F4.Runtime;

namespace Apsis.Stm32F4
{
    /// <summary>Where start.s enters C#, each time with an empty stack. None returns.</summary>
    internal static unsafe class EntryPoints
    {
        private const uint StackedProgramCounter = 24, StackedBytes = 32;

        private static ref NucleoBoard Board => ref Unsafe.AsRef<NucleoBoard>((void*)MemoryMap.Root);

        [RuntimeExport("on_reset")]
        public static void OnReset()
        {
            Board = null;
            Watchdog.Start();
            Processor.GuardAddressZero();
            Arena.Start();
            Board = new NucleoBoard(Clocks.Start());
            Arena.KeepAllSoFar();
            Board.Loop.Greet();
            Board.Serve();
        }

        [RuntimeExport("on_throw")]
        public static void OnThrow(Exception exception, int address)
        {
            if (!exception.IsBadArgument)
                OnFault(FaultCause.Exception, address);
            Board.Loop.OnBadArgument(exception.Message);
            Board.Serve();
        }

        [RuntimeExport("on_out_of_memory")]
        public static void OnOutOfMemory(int missingBytes)
        {
            Board.Loop.OnOutOfMemory(missingBytes);
            Board.Serve();
        }

        [RuntimeExport("on_processor_fault")]
        public static void OnProcessorFault(uint stack)
        {
            // After a stack overflow the processor had nowhere to save its registers.
            bool saved = stack >= MemoryMap.StackBottom && stack + StackedBytes <= MemoryMap.StackTop;
            OnFault(FaultCause.Processor, saved ? (int)Register.Read(stack + StackedProgramCounter) : 0);
        }

        [RuntimeExport("on_fault")]
        public static void OnFault(FaultCause cause, int address)
        {
            Board?.Loop.OnFault(cause, address & ~1);
            Processor.Reset();
        }
    }
}
