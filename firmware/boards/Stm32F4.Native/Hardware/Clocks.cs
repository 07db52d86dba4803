namespace Apsis.Stm32F4.Hardware
{
    /// <summary>The clock tree (RM0390, the chapters on RCC, PWR and the flash interface).</summary>
    internal static class Clocks
    {
        public const uint Ahb1Enable = Rcc + 0x30, Apb1Enable = Rcc + 0x40;

        private const int InternalHertz = 16000000, FullHertz = 180000000;
        private const uint Rcc = 0x40023800;
        private const uint Control = Rcc, PllConfiguration = Rcc + 0x04, Configuration = Rcc + 0x08;
        private const uint DedicatedClocks = Rcc + 0x8C;
        private const uint PowerControl = 0x40007000, PowerStatus = 0x40007004, FlashAccess = 0x40023C00;

        private const uint PowerClock = 1 << 28, VoltageScale1 = 3 << 14;
        private const uint OverDrive = 1 << 16, OverDriveSwitch = 1 << 17;
        private const uint PllOn = 1 << 24, PllReady = 1 << 25;
        private const uint WaitStates = 5, PrefetchAndCaches = 7 << 8;
        private const uint Apb1By4 = 5 << 10, Apb2By2 = 4 << 13, UsePll = 2, SourceInUse = 3 << 2;
        private const uint TimersAtCoreClock = 1 << 24;

        // 16 MHz / M 8 x N 180 / P 2. The internal oscillator serves every Nucleo, whatever its solder bridges.
        private const uint Pll180 = 8 | (180 << 6) | (0 << 16) | (8 << 24) | (2 << 28);

        /// <summary>Goes to 180 MHz, or stays on the 16 MHz internal oscillator if a step does not complete.</summary>
        /// <returns>The clock of the core and of TIM2, in hertz.</returns>
        public static int Start()
        {
            Register.Set(Apb1Enable, PowerClock);
            Register.Set(PowerControl, VoltageScale1);
            Register.Write(PllConfiguration, Pll180);
            Register.Set(Control, PllOn);
            if (!Register.WaitFor(Control, PllReady, PllReady) || !Power(OverDrive) || !Power(OverDriveSwitch))
                return InternalHertz;

            Register.Write(FlashAccess, PrefetchAndCaches | WaitStates);
            if (!Register.WaitFor(FlashAccess, 0xF, WaitStates))
                return InternalHertz;

            Register.Set(DedicatedClocks, TimersAtCoreClock);
            Register.Write(Configuration, Apb1By4 | Apb2By2);
            Register.Set(Configuration, UsePll);
            if (Register.WaitFor(Configuration, SourceInUse, UsePll << 2))
                return FullHertz;
            Register.Write(Configuration, 0);
            return InternalHertz;
        }

        /// <summary>The clock of the bus that USART2 is on, which may not pass 45 MHz.</summary>
        public static int Apb1Hertz(int coreHertz) => coreHertz == FullHertz ? FullHertz / 4 : coreHertz;

        // Each ready flag has the place of its enable bit.
        private static bool Power(uint bit)
        {
            Register.Set(PowerControl, bit);
            return Register.WaitFor(PowerStatus, bit, bit);
        }
    }
}
