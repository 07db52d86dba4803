namespace Apsis.Fec.Links
{
    /// <summary>The CCSDS pseudo-random sequences that are added to a frame to give it bit transitions.</summary>
    internal static class Randomiser
    {
        /// <summary>x^8+x^7+x^5+x^3+1 (CCSDS 131.0-B), which begins FF 48 0E C0.</summary>
        public static byte[] Telemetry(int length) => Generate(0x95, length);

        /// <summary>x^8+x^6+x^4+x^3+x^2+x+1 (CCSDS 231.0-B), which begins FF 39 9E 5A.</summary>
        public static byte[] Telecommand(int length) => Generate(0xFA, length);

        // The register is the last eight bits sent, the newest lowest. Both sequences repeat after 255 bytes.
        private static byte[] Generate(int taps, int length)
        {
            byte[] sequence = new byte[length];
            int register = 0xFF;
            for (int i = 0; i < length && i < 255; i++)
            {
                sequence[i] = (byte)register;
                for (int bit = 0; bit < 8; bit++)
                {
                    int tapped = register & taps;
                    register = (register << 1) | ((0x6996 >> ((tapped ^ (tapped >> 4)) & 15)) & 1);
                }
            }

            for (int i = 255; i < length; i++)
                sequence[i] = sequence[i - 255];
            return sequence;
        }
    }
}
