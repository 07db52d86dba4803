namespace Apsis.Fec.PocketQube
{
    /// <summary>Asks whether noise alone could have come as close to some packet as what was received.</summary>
    /// <remarks>
    /// Every input has a nearest packet, so a search needs this. Each of the two tests lets random bits through less
    /// than once in 1,024 tries, whatever decoder is in front of it.
    /// </remarks>
    internal sealed class NoiseTest
    {
        private const int SafetyBits = 10;

        // Sixteenths of a bit: log2(2 (1 - p)) and log2(2 p), rounded down. A weight of i to i + 1 quarters of the mean
        // is given the error probability p = 1 / (1 + e^(0.7 (i + 0.5))), as on a Gaussian channel near the limit.
        private readonly sbyte[] _agreeing = { 3, 9, 12, 14, 15, 15, 15, 15 };
        private readonly sbyte[] _opposing = { -5, -16, -29, -43, -58, -74, -90, -106 };
        private readonly int _sentBits;
        private readonly int _neededBits;
        private readonly int _maxDistance;

        public NoiseTest(PacketFormat format)
        {
            _sentBits = format.SentBits;
            _neededBits = 8 * format.PayloadBytes + SafetyBits;
            _maxDistance = Radius(_sentBits, _sentBits - _neededBits);
        }

        /// <summary>The balls of this radius round all packets fill only a small part of the space.</summary>
        public bool IsNear(int distance) => distance <= _maxDistance;

        /// <summary>A likelihood ratio against noise, which forgives the errors in weak and erased bits.</summary>
        /// <remarks>On noise its mean is at most 1 for each packet, so Markov's inequality gives the bound.</remarks>
        public bool IsLikely(byte[] received, byte[] decoded, byte[] weights, int totalWeight)
        {
            int evidence = 0;
            for (int i = 0; i < weights.Length; i++)
            {
                if (weights[i] == 0)
                    continue;

                int grade = 4 * _sentBits * weights[i] / totalWeight;
                bool opposes = ((received[i >> 3] ^ decoded[i >> 3]) & (0x80 >> (i & 7))) != 0;
                evidence += (opposes ? _opposing : _agreeing)[grade < 7 ? grade : 7];
            }

            return evidence >= 16 * _neededBits;
        }

        // The largest radius whose ball among words of so many bits holds fewer than 2^volumeBits of them.
        private static int Radius(int bits, int volumeBits)
        {
            const long One = 1L << 40;
            long term = One >> 1, volume = term; // Fractions of 2^exponent.
            for (int radius = 0, exponent = 1; ; radius++)
            {
                term = term * (bits - radius) / (radius + 1);
                for (volume += term; volume >= One; volume >>= 1, term >>= 1)
                    exponent++;
                if (exponent > volumeBits)
                    return radius;
            }
        }
    }
}
