using System.IO.Ports;
using System.Threading;
using Apsis.Receiver.Protocol;

namespace Apsis.Boards
{
    /// <summary>Serves the wire protocol on a UART.</summary>
    internal sealed class SerialBoard : ManagedBoard
    {
        // Some 20 characters, and longer than the gaps that a USB adapter leaves within a frame.
        private const int PauseMilliseconds = 2;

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
            {
                int waiting = WaitForPause();
                Receive(buffer, _port.Read(buffer, 0, waiting < buffer.Length ? waiting : buffer.Length));
            }
        }

        /// <summary>Counts the bytes that wait once a frame has ended, when the host falls silent.</summary>
        /// <remarks>
        /// The STM32 driver empties its ring buffer with interrupts on. A byte that arrives at that moment can leave
        /// the buffer's indices wrong for good, and every later frame damaged. Nor can a <c>Read</c> be left to wait:
        /// the driver arms its wake-up and then clears the event, so it can sleep for ever.
        /// </remarks>
        private int WaitForPause()
        {
            int before;
            int waiting = _port.BytesToRead;
            do
            {
                before = waiting;
                Thread.Sleep(PauseMilliseconds);
                waiting = _port.BytesToRead;
            }
            while (waiting == 0 || waiting != before);
            return waiting;
        }
    }
}
