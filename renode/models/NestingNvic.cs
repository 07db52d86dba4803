using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.IRQControllers;

namespace Antmicro.Renode.Peripherals.Apsis
{
    /// <summary>
    /// Renode's NVIC with ICSR.RETTOBASE, without which ChibiOS never switches thread after an interrupt.
    /// </summary>
    /// <remarks>
    /// Only external interrupts count as nesting: ChibiOS lets none of them preempt a system handler.
    /// </remarks>
    public sealed class NestingNvic : NVIC, IDoubleWordPeripheral
    {
        private const long InterruptState = 0xD04, ActiveBits = 0x300, ActiveBitsEnd = ActiveBits + (128 / 8);
        private const uint ReturnToBase = 1 << 11;

        public NestingNvic(IMachine machine, ulong systickFrequency, byte priorityMask)
            : base(machine, systickFrequency, priorityMask)
        {
        }

        public new uint ReadDoubleWord(long offset)
        {
            uint value = base.ReadDoubleWord(offset);
            return offset == InterruptState && ActiveInterrupts() <= 1 ? value | ReturnToBase : value;
        }

        private int ActiveInterrupts()
        {
            int count = 0;
            for (long word = ActiveBits; word < ActiveBitsEnd; word += 4)
            {
                for (uint bits = base.ReadDoubleWord(word); bits != 0; bits &= bits - 1)
                    count++;
            }

            return count;
        }
    }
}
