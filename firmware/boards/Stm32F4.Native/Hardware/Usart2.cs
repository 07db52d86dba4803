namespace Apsis.Stm32F4.Hardware
{
    /// <summary>8N1 on PA2 and PA3, which a Nucleo-64 wires to the ST-LINK's virtual COM port.</summary>
    /// <remarks>Polled: the host sends nothing new while the board works, so no byte waits for a buffer.</remarks>
    internal static class Usart2
    {
        public const int Interrupt = 38;

        private const uint Status = 0x40004400, Data = Status + 0x04, Baud = Status + 0x08, Control = Status + 0x0C;
        private const uint Received = 1 << 5, Sent = 1 << 6, CanSend = 1 << 7;
        private const uint Receiver = 1 << 2, Transmitter = 1 << 3, ReceiveInterrupt = 1 << 5, Enable = 1 << 13;
        private const uint PortMode = 0x40020000, PortPull = PortMode + 0x0C, PortFunction = PortMode + 0x20;
        private const uint PortAClock = 1 << 0, UsartClock = 1 << 17;

        public static bool HasByte => (Register.Read(Status) & Received) != 0;

        public static void Open(int busHertz, int baudRate)
        {
            Register.Set(Clocks.Ahb1Enable, PortAClock);
            Register.Set(Clocks.Apb1Enable, UsartClock);
            Register.Replace(PortFunction, 0xFF00, 0x7700); // Alternate function 7 on both pins.
            Register.Replace(PortPull, 0xC0, 0x40);         // An unplugged receive pin idles high.
            Register.Replace(PortMode, 0xF0, 0xA0);
            Register.Write(Baud, (uint)((busHertz + (baudRate / 2)) / baudRate));
            Register.Write(Control, Enable | Transmitter | Receiver | ReceiveInterrupt);
        }

        /// <summary>After <see cref="HasByte"/>, this also clears an overrun or a framing error.</summary>
        public static byte Read() => (byte)Register.Read(Data);

        public static void Write(byte value)
        {
            Register.WaitFor(Status, CanSend, CanSend);
            Register.Write(Data, value);
        }

        public static void Drain() => Register.WaitFor(Status, Sent, Sent);
    }
}
