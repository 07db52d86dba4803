using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.CPU;

namespace Antmicro.Renode.Peripherals.Apsis
{
    /// <summary>
    /// A free-running 32-bit STM32 timer that ticks once per instruction, as QEMU's does with -icount.
    /// </summary>
    /// <remarks>It has the enable bit and the counter; no prescaler, reload, channel or interrupt.</remarks>
    public sealed class InstructionTimer : IDoubleWordPeripheral, IKnownSize
    {
        private const long Control = 0x00, Counter = 0x24;
        private readonly CortexM _cpu;
        private bool _enabled;

        public InstructionTimer(CortexM cpu) => _cpu = cpu;

        public long Size => 0x400;

        public uint ReadDoubleWord(long offset) =>
            !_enabled ? 0 : offset == Counter ? (uint)_cpu.ExecutedInstructions : offset == Control ? 1u : 0;

        public void WriteDoubleWord(long offset, uint value)
        {
            if (offset == Control)
                _enabled = (value & 1) != 0;
        }

        public void Reset() => _enabled = false;
    }
}
