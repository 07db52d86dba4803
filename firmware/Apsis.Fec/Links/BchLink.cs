using System;

namespace Apsis.Fec.Links
{
    /// <summary>Binary BCH words one after another, each data first, each perhaps with an even parity bit.</summary>
    /// <remarks>
    /// Of soft values it uses the signs and the erasures. Filling the erased bits with zeros, or else with ones, gets
    /// at least half of them right, so two trials reach every pattern within the code's distance.
    /// </remarks>
    public sealed class BchLink : Link
    {
        private const int MaxFrameBits = 8192;

        private readonly BchCode _code;
        private readonly bool _extended;
        private readonly int _words;
        private readonly int _wordBits;
        private readonly int _radius;
        private readonly byte[] _word;
        private readonly byte[] _otherWord;

        /// <summary>Describes the frame.</summary>
        /// <param name="code">The code.</param>
        /// <param name="extended">Whether a bit that makes its weight even follows each word.</param>
        /// <param name="words">Words in a frame.</param>
        public BchLink(BchCode code, bool extended, int words)
            : base(CheckedWords(code, words) * code.DataBits, words * (code.Length + (extended ? 1 : 0)))
        {
            _code = code;
            _extended = extended;
            _words = words;
            _wordBits = FrameBits / words;
            _radius = code.CorrectableErrors;
            _word = new byte[(_wordBits + 7) >> 3];
            _otherWord = new byte[_word.Length];
        }

        /// <inheritdoc/>
        public override bool UsesSoftValues => true;

        /// <inheritdoc/>
        public override bool Quick => FrameBits <= 1024;

        /// <inheritdoc/>
        public override void Encode(byte[] data, byte[] frame)
        {
            int dataBits = _code.DataBits;
            for (int i = 0; i < _words; i++)
            {
                Bits.Copy(data, i * dataBits, _word, 0, dataBits);
                _code.Encode(_word, 0);
                if (_extended)
                    RepairParityBit(_word);
                Bits.Copy(_word, 0, frame, i * _wordBits, _wordBits);
            }
        }

        /// <inheritdoc/>
        public override FrameStatus Decode(byte[] frame, byte[] data) => Decode(frame, null, data);

        /// <inheritdoc/>
        public override FrameStatus DecodeSoft(sbyte[] values, byte[] data) => Decode(Signs(values), values, data);

        private static int CheckedWords(BchCode code, int words)
        {
            if (code == null || words < 1 || words > MaxFrameBits / code.Length)
                throw new ArgumentException("A BCH frame has at least one word and at most 8192 bits.");
            return words;
        }

        private FrameStatus Decode(byte[] frame, sbyte[] values, byte[] data)
        {
            bool failed = false;
            int total = 0;
            for (int i = 0; i < _words; i++)
            {
                int start = i * _wordBits;
                Bits.Copy(frame, start, _word, 0, _wordBits);
                int changed = values == null ? Correct(_word) : CorrectErased(values, start);
                failed |= changed == BchCode.Failed;
                total += changed;
                Bits.Copy(_word, 0, data, i * _code.DataBits, _code.DataBits);
            }

            return failed ? Fail() : Succeed(total);
        }

        private int Correct(byte[] word)
        {
            int changed = _code.Decode(word, 0);
            if (changed == BchCode.Failed || !_extended)
                return changed;

            changed += RepairParityBit(word);
            return changed > _radius ? BchCode.Failed : changed;
        }

        private int CorrectErased(sbyte[] values, int start)
        {
            byte[] other = _otherWord;
            Array.Copy(_word, 0, other, 0, other.Length);
            int erased = 0;
            for (int bit = 0, count = _wordBits; bit < count; bit++)
            {
                if (values[start + bit] == 0)
                {
                    other[bit >> 3] |= (byte)(0x80 >> (bit & 7));
                    erased++;
                }
            }

            if (erased == 0)
                return Correct(_word);

            int changed = CorrectFilled(_word, values, start, erased);
            if (changed != BchCode.Failed)
                return changed;

            changed = CorrectFilled(other, values, start, erased);
            if (changed != BchCode.Failed)
                Array.Copy(other, 0, _word, 0, other.Length);
            return changed;
        }

        // Accepts a codeword only within the distance, 2 errors + erasures < d, where no other can be.
        private int CorrectFilled(byte[] word, sbyte[] values, int start, int erased)
        {
            if (_code.Decode(word, 0) == BchCode.Failed)
                return BchCode.Failed;
            if (_extended)
                RepairParityBit(word);

            int errors = 0;
            int filledOnes = 0;
            for (int bit = 0, count = _wordBits; bit < count; bit++)
            {
                int decided = (word[bit >> 3] >> (~bit & 7)) & 1;
                int value = values[start + bit];
                if (value == 0)
                    filledOnes += decided;
                else
                    errors += decided ^ ((value >> 7) & 1);
            }

            return (2 * errors) + erased <= (2 * _radius) + (_extended ? 1 : 0) ? errors + filledOnes : BchCode.Failed;
        }

        // Makes the word's weight even; returns 1 if that changed the last bit.
        private int RepairParityBit(byte[] word)
        {
            int last = word.Length - 1;
            int spare = -_wordBits & 7;
            int sum = word[last] >> spare;
            for (int i = 0; i < last; i++)
                sum ^= word[i];

            int odd = Bits.Weight(sum) & 1;
            word[last] ^= (byte)(odd << spare);
            return odd;
        }
    }
}
