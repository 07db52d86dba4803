using Apsis.Polar;
using nanoFramework.TestFramework;

namespace Apsis.DeviceTests
{
    /// <summary>RM(2,6), of distance 16, as a polar and a PAC code. The codewords are plain matrix products.</summary>
    [TestClass]
    public class PolarTests
    {
        private const string RowsOfWeight16OrMore = "000101170117177f";
        private const string Data = "c35a", PolarWord = "af6cf5c9af930ac9", PacWord = "9a9c827b9a477d5f";

        [TestMethod]
        public void EncoderGivesTheMatrixProducts()
        {
            var word = new byte[8];

            new PolarEncoder(Code(null)).Encode(Known.Bytes(Data), word);
            Known.AssertBytes(PolarWord, word);

            new PolarEncoder(Pac()).Encode(Known.Bytes(Data), word);
            Known.AssertBytes(PacWord, word);
        }

        [TestMethod]
        public void SuccessiveCancellation() => Check(new ScDecoder(Code(null)), PolarWord, 7, -5);

        [TestMethod]
        public void Flip() => Check(new FlipDecoder(Code(null), 20), PolarWord, 7, -20);

        [TestMethod]
        public void List() => Check(new ListDecoder(Pac(), 16), PacWord, 7, -20);

        [TestMethod]
        public void Fano() => Check(new FanoDecoder(Pac(), 8, 100000), PacWord, 7, -20);

        [TestMethod]
        public void Inactivation() => Check(new InactivationDecoder(Code(null), 22), PolarWord, 15, 0);

        // The CRC is x^6 + x^5 + 1.
        private static PolarCode Code(Precoder precoder) =>
            new PolarCode(Known.Bytes(RowsOfWeight16OrMore), precoder, 6, 0x21, false);

        private static PolarCode Pac() => Code(Precoder.Convolution(0x6D));

        /// <param name="damagedValue">Towards the bit that was sent; the intact bits have 20.</param>
        private static void Check(PolarDecoder decoder, string codeword, int damagedBits, int damagedValue)
        {
            byte[] bits = Known.Bytes(codeword);
            var soft = new sbyte[64];
            for (int i = 0; i < 64; i++)
            {
                int value = i * 37 % 64 < damagedBits ? damagedValue : 20;
                soft[i] = (sbyte)(((bits[i >> 3] << (i & 7)) & 0x80) == 0 ? value : -value);
            }

            var data = new byte[2];
            Assert.IsTrue(decoder.Decode(soft, data) == PolarOutcome.Decoded);
            Known.AssertBytes(Data, data);
        }
    }
}
