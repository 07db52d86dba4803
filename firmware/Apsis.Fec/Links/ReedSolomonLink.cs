using System;

namespace Apsis.Fec.Links
{
    /// <summary>One Reed-Solomon word to a frame, its symbols packed without gaps, data first.</summary>
    /// <remarks>Of soft values it uses the signs, and erases each symbol that has an erased bit.</remarks>
    public sealed class ReedSolomonLink : Link
    {
        private readonly ReedSolomonCode _code;
        private readonly int _symbolBits;
        private readonly byte[] _word;
        private readonly int[] _erasures;

        /// <summary>Shortens a code.</summary>
        /// <param name="code">The code.</param>
        /// <param name="length">Symbols in a word.</param>
        public ReedSolomonLink(ReedSolomonCode code, int length)
            : base(CheckedDataSymbols(code, length) * Bits.Weight(code.MaxLength), length * Bits.Weight(code.MaxLength))
        {
            _code = code;
            _symbolBits = Bits.Weight(code.MaxLength);
            _word = new byte[length];
            _erasures = new int[length];
        }

        /// <inheritdoc/>
        public override bool UsesSoftValues => true;

        /// <inheritdoc/>
        public override bool Quick => true;

        /// <inheritdoc/>
        public override void Encode(byte[] data, byte[] frame)
        {
            Unpack(data, _word.Length - _code.ParitySymbols);
            _code.Encode(_word, 0, _word.Length);
            Pack(frame, _word.Length);
        }

        /// <inheritdoc/>
        public override FrameStatus Decode(byte[] frame, byte[] data) => Decode(frame, 0, data);

        /// <inheritdoc/>
        public override FrameStatus DecodeSoft(sbyte[] values, byte[] data)
        {
            int erased = 0;
            for (int symbol = 0, width = _symbolBits, length = _word.Length; symbol < length; symbol++)
            {
                int bit = symbol * width;
                int end = bit + width;
                while (bit < end && values[bit] != 0)
                    bit++;
                if (bit < end)
                    _erasures[erased++] = symbol;
            }

            // Half of all erased bits are guessed right, so a word with too many erasures may still decode without.
            return Decode(Signs(values), erased <= _code.ParitySymbols ? erased : 0, data);
        }

        private static int CheckedDataSymbols(ReedSolomonCode code, int length)
        {
            if (code == null || length <= code.ParitySymbols || length > code.MaxLength)
                throw new ArgumentException("A word is longer than its parity and shorter than the field's size.");
            return length - code.ParitySymbols;
        }

        private FrameStatus Decode(byte[] frame, int erased, byte[] data)
        {
            Unpack(frame, _word.Length);
            int changed = _code.Decode(_word, 0, _word.Length, _erasures, erased);
            Pack(data, _word.Length - _code.ParitySymbols);
            if (changed == ReedSolomonCode.Failed)
                return Fail();

            int bits = 0;
            for (int i = 0; i < changed; i++)
            {
                int position = _code.ChangedPosition(i);
                bits += Bits.Weight(_word[position] ^ Bits.Read(frame, position * _symbolBits, _symbolBits));
            }

            return Succeed(changed, bits);
        }

        private void Unpack(byte[] packed, int symbols)
        {
            byte[] word = _word;
            int width = _symbolBits;
            if (width == 8)
            {
                Array.Copy(packed, 0, word, 0, symbols);
                return;
            }

            for (int i = 0; i < symbols; i++)
                word[i] = (byte)Bits.Read(packed, i * width, width);
        }

        private void Pack(byte[] packed, int symbols)
        {
            byte[] word = _word;
            int width = _symbolBits;
            if (width == 8)
            {
                Array.Copy(word, 0, packed, 0, symbols);
                return;
            }

            for (int i = 0; i < symbols; i++)
                Bits.Write(packed, i * width, width, word[i]);
        }
    }
}
