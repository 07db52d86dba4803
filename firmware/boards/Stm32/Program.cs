namespace Apsis.Boards.Stm32
{
    internal static class Program
    {
        // USART6 of the STM32F769I Discovery: TX on PC6 (Arduino D1), RX on PC7 (D0). The firmware fixes the pins.
        private const string Port = "COM6";

        private static void Main() => new SerialBoard(Port).Serve();
    }
}
