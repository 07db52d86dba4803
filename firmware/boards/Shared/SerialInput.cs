using System.IO.Ports;

namespace Apsis.Boards
{
    internal static class SerialInput
    {
        /// <summary>Reads what has arrived, or sleeps until one byte has. Allocates nothing.</summary>
        /// <remarks>Unlike desktop .NET's, nanoFramework's <c>Read</c> waits for every byte it is asked for.</remarks>
        public static int Read(SerialPort port, byte[] buffer)
        {
            int count = port.BytesToRead;
            if (count > buffer.Length)
                count = buffer.Length;
            return port.Read(buffer, 0, count == 0 ? 1 : count);
        }
    }
}
