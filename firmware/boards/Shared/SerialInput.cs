using System.IO.Ports;
using System.Threading;

namespace Apsis.Boards
{
    internal static class SerialInput
    {
        /// <summary>Reads what has arrived, once anything has. Allocates nothing.</summary>
        /// <remarks>
        /// This polls, because a <c>Read</c> that waits can sleep for ever on STM32: the driver arms its wake-up and
        /// then clears the event, so a byte that arrives in between is the last one that it notices.
        /// </remarks>
        public static int Read(SerialPort port, byte[] buffer)
        {
            int count;
            while ((count = port.BytesToRead) == 0)
                Thread.Sleep(1);
            return port.Read(buffer, 0, count < buffer.Length ? count : buffer.Length);
        }
    }
}
