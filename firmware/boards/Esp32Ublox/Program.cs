using System.IO.Ports;
using System.Threading;
using nanoFramework.Hardware.Esp32;

namespace Apsis.Boards.Esp32Ublox
{
    /// <summary>An ESP32 between a u-blox module and a serial display or logger. No computer is needed.</summary>
    internal sealed class Program : TextOutput
    {
        private const int FromModulePin = 32, ToModulePin = 33, FromDisplayPin = 25, ToDisplayPin = 26;
        private const int ModuleBaudRate = 38400, DisplayBaudRate = 9600;

        // What the module can send in two seconds, which is how long a report keeps us from reading.
        private const int ModuleBufferBytes = 8192;

        private readonly SerialPort _display = new SerialPort("COM3", DisplayBaudRate);

        protected override void Write(byte[] bytes, int count) => _display.Write(bytes, 0, count);

        private static void Main()
        {
            Configuration.SetPinFunction(FromModulePin, DeviceFunction.COM2_RX);
            Configuration.SetPinFunction(ToModulePin, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(FromDisplayPin, DeviceFunction.COM3_RX);
            Configuration.SetPinFunction(ToDisplayPin, DeviceFunction.COM3_TX);
            new Program().Run();
        }

        private void Run()
        {
            var module = new SerialPort("COM2", ModuleBaudRate) { ReadBufferSize = ModuleBufferBytes };
            var reporter = new SkyReporter(this);
            var buffer = new byte[256];
            byte[] setUp = ModuleSetUp.Message();
            module.Open();
            _display.Open();
            Text("waiting for the u-blox module").EndLine();
            module.Write(setUp, 0, setUp.Length);
            while (true)
            {
                int waiting = module.BytesToRead;
                int count = waiting < buffer.Length ? waiting : buffer.Length;
                if (count == 0)
                    Thread.Sleep(1);
                else if (!reporter.Receive(buffer, module.Read(buffer, 0, count)))
                    module.Write(setUp, 0, setUp.Length);
            }
        }
    }
}
