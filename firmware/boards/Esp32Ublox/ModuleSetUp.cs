namespace Apsis.Boards.Esp32Ublox
{
    internal static class ModuleSetUp
    {
        /// <summary>A UBX-CFG-VALSET for the first UART of a generation 9 or 10 module, until it loses power.</summary>
        public static byte[] Message() => new byte[]
        {
            0xB5, 0x62, 0x06, 0x8A, 24, 0,  // Sync, class, ID and length
            0, 1, 0, 0,                     // Version 0; in RAM only
            0x01, 0x00, 0x74, 0x10, 1,      // CFG-UART1OUTPROT-UBX
            0x32, 0x02, 0x91, 0x20, 1,      // CFG-MSGOUT-UBX_RXM_SFRBX_UART1
            0x07, 0x00, 0x91, 0x20, 1,      // CFG-MSGOUT-UBX_NAV_PVT_UART1
            0x02, 0x00, 0x74, 0x10, 0,      // CFG-UART1OUTPROT-NMEA
            0x54, 0x45,                     // Checksum
        };
    }
}
