using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.Timers;

namespace Antmicro.Renode.Peripherals.Apsis
{
    /// <summary>
    /// Renode's real-time clock, which also counts the instructions between two readings of the time.
    /// </summary>
    /// <remarks>
    /// The application reads <c>DateTime.UtcNow</c> before and after a kernel call. ChibiOS reads the calendar until
    /// two copies agree, but the control register exactly once, so that read is the mark.
    /// </remarks>
    public sealed class MeteringRtc : STM32F4_RTC, IDoubleWordPeripheral
    {
        private const long Control = 0x08;
        private readonly CortexM _cpu;
        private ulong _lastMark;

        public MeteringRtc(IMachine machine, CortexM cpu)
            : base(machine) => _cpu = cpu;

        public ulong InstructionsBetweenReadings { get; private set; }

        public new uint ReadDoubleWord(long offset)
        {
            if (offset == Control)
            {
                ulong now = _cpu.ExecutedInstructions;
                InstructionsBetweenReadings = now - _lastMark;
                _lastMark = now;
            }

            return base.ReadDoubleWord(offset);
        }
    }
}
