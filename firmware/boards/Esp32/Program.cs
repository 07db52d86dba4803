using nanoFramework.Hardware.Esp32;

namespace Apsis.Boards.Esp32
{
    internal static class Program
    {
        // Free on WROOM and WROVER modules alike. The usual 16 and 17 carry a WROVER's PSRAM.
        private const int ReceivePin = 32;
        private const int TransmitPin = 33;

        private static void Main()
        {
            // COM1, the board's USB port, belongs to the nanoFramework debugger.
            Configuration.SetPinFunction(ReceivePin, DeviceFunction.COM2_RX);
            Configuration.SetPinFunction(TransmitPin, DeviceFunction.COM2_TX);
            new SerialBoard("COM2").Serve();
        }
    }
}
