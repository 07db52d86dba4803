namespace Apsis.Fec.Links
{
    /// <summary>A first-generation 406 MHz beacon message (C/S T.001), from bit 25 on.</summary>
    /// <remarks>
    /// The data is bits 25-85, which BCH(82,61) protects, and then bits 107-132 of a long message, under BCH(38,26),
    /// or the unprotected bits 107-112 of a short one: 87 or 67 bits. The first bit says which.
    /// </remarks>
    public sealed class CospasSarsatLink : Link
    {
        private const int FirstData = 61;
        private const int FirstWord = 82;
        private const int LongData = 26;
        private const int LongWord = 38;
        private const int ShortData = 6;

        private readonly BchCode _first;
        private readonly BchCode _second;
        private readonly byte[] _message = new byte[15];

        /// <summary>Builds both codes.</summary>
        /// <param name="profile">The size of their tables.</param>
        public CospasSarsatLink(MemoryProfile profile)
            : base(FirstData + LongData, FirstWord + LongWord)
        {
            _first = new BchCode(new GaloisField(0x89), 3, FirstWord, profile);
            _second = new BchCode(new GaloisField(0x43), 2, LongWord, profile);
        }

        /// <inheritdoc/>
        public override bool VariableLength => true;

        /// <inheritdoc/>
        public override bool Quick => true;

        /// <inheritdoc/>
        public override void Encode(byte[] data, byte[] frame)
        {
            Bits.Copy(data, 0, frame, 0, FirstData);
            _first.Encode(frame, 0);
            Bits.Copy(data, FirstData, frame, FirstWord, IsLong(data) ? LongData : ShortData);
            if (IsLong(data))
                _second.Encode(frame, FirstWord);
        }

        /// <inheritdoc/>
        public override int Encode(byte[] data, int dataBytes, byte[] frame)
        {
            if (dataBytes < 1 || dataBytes != (FirstData + (IsLong(data) ? LongData : ShortData) + 7) >> 3)
                return 0;

            Encode(data, frame);
            return FirstWord + (IsLong(data) ? LongWord : ShortData);
        }

        /// <inheritdoc/>
        public override FrameStatus Decode(byte[] frame, byte[] data)
        {
            byte[] message = _message;
            Bits.Copy(frame, 0, message, 0, FrameBits);
            int first = _first.Decode(message, 0);
            bool isLong = IsLong(message);
            int second = isLong && !IsOrbitography(message) ? _second.Decode(message, FirstWord) : 0;

            // After a failure the format bit may be wrong, and only the short length is sure to be there.
            UsedBits = FirstWord + (isLong && first != BchCode.Failed ? LongWord : ShortData);
            DecodedBits = FirstData + (isLong ? LongData : ShortData);
            Bits.Copy(message, 0, data, 0, FirstData);
            Bits.Copy(message, FirstWord, data, FirstData, DecodedBits - FirstData);
            return first == BchCode.Failed || second == BchCode.Failed ? Fail() : Succeed(first + second);
        }

        private static bool IsLong(byte[] message) => (message[0] & 0x80) != 0;

        // User protocol (bit 26) of type 000 (bits 37-39). These beacons need not use the second code.
        private static bool IsOrbitography(byte[] message) => (message[0] & 0x40) != 0 && (message[1] & 0x0E) == 0;
    }
}
