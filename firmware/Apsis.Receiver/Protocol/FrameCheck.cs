namespace Apsis.Receiver.Protocol
{
    /// <summary>The CRC-32 of IEEE 802.3 and zlib, which ends every frame. Holds 1 KB.</summary>
    public sealed class FrameCheck
    {
        public const int Length = 4;
        private const int ReflectedPolynomial = unchecked((int)0xEDB88320);
        private readonly int[] _table = new int[256];

        public FrameCheck()
        {
            for (int value = 0; value < 256; value++)
            {
                int remainder = value;
                for (int bit = 0; bit < 8; bit++)
                    remainder = ((remainder >> 1) & int.MaxValue) ^ (-(remainder & 1) & ReflectedPolynomial);
                _table[value] = remainder;
            }
        }

        public int Compute(byte[] bytes, int start, int end)
        {
            int[] table = _table;
            int remainder = -1;
            for (int i = start; i < end; i++)
                remainder = table[(remainder ^ bytes[i]) & 0xFF] ^ ((remainder >> 8) & 0xFFFFFF);
            return ~remainder;
        }
    }
}
