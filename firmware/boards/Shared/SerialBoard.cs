using System.IO.Ports;
using Apsis.Receiver.Protocol;

namespace Apsis.Boards
{
    /// <summary>Serves the wire protocol on a UART.</summary>
    internal sealed class SerialBoard : ManagedBoard
    {
        private readonly SerialPort _port;

        /// <param name="portName">Its pins must be assigned already. It stays open for good.</param>
        public SerialBoard(string portName)
        {
            _port = new SerialPort(portName, Wire.BaudRate);
            _port.Open();
        }

        public override void Write(byte[] bytes, int count) => _port.Write(bytes, 0, count);

        /// <summary>Never returns.</summary>
        public void Serve()
        {
            var buffer = new byte[_port.ReadBufferSize];
            Start();
            while (true)
                Receive(buffer, SerialInput.Read(_port, buffer));
        }
    }
}
