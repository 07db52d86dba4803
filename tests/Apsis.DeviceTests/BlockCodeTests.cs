using Apsis.Fec;
using nanoFramework.TestFramework;

namespace Apsis.DeviceTests
{
    [TestClass]
    public class BlockCodeTests
    {
        // libfec's encode_rs_ccsds and encode_rs_8 of the bytes 0 to 222.
        private const string DualParity = "4ffb92dd557ec67f27fb8982cf58f8fd028ad117fcef6b2793d0418826578651";
        private const string ConventionalParity = "2fbd4fb4748494b9acd554627212eeb3ebed41191de1d36320ea49290b25abcf";

        // Díez Venegas, Universidad Politécnica de Madrid, 2024: a word of RS(31,23), a symbol to a byte.
        private const string ThesisWord = "08031f0b140e1602100c100d0a150303080700160a0d011103010e16130607";

        [TestMethod]
        public void FieldMatchesTheQrCodeTables()
        {
            // QR codes use this field, in which x^8 = 29, x^25 = 3, x^33 = 39 and x^254 = 142.
            var field = new GaloisField(0x11D);

            Assert.AreEqual(39, field.Multiply(29, 3));
            Assert.AreEqual(29, field.Exp(8));
            Assert.AreEqual(25, field.Log(3));
            Assert.AreEqual(142, field.Divide(1, 2));
        }

        [TestMethod]
        public void BchGivesTheThesisWordsAndCorrectsThreeBits()
        {
            var code = new BchCode(new GaloisField(0x25), 3, 31, MemoryProfile.Fast);
            foreach (int word in new[] { 0x4BC1F48A, 0x71FBF570, 0x7905F7A7, 0x5A7AA90B, 0x0AAD6739 })
            {
                int received = word ^ 0x40008001;
                Assert.AreEqual(word, code.EncodeWord(word >> 15));
                Assert.AreEqual(3, code.DecodeWord(ref received));
                Assert.AreEqual(word, received);
            }
        }

        [TestMethod]
        public void ReedSolomonGivesTheThesisWordAndCorrectsFourSymbols()
        {
            var field = new GaloisField(0x25);
            var code = new ReedSolomonCode(field, 8, 1, 1, SymbolBasis.Conventional, MemoryProfile.Fast);
            byte[] word = Known.Bytes(ThesisWord.Substring(0, 46) + "0000000000000000");

            code.Encode(word, 0, 31);
            Known.AssertBytes(ThesisWord, word);

            for (int i = 0; i < 31; i += 10)
                word[i] ^= 0x1F;
            Assert.AreEqual(4, code.Decode(word, 0, 31));
            Assert.AreEqual(30, code.ChangedPosition(3));
            Known.AssertBytes(ThesisWord, word);
        }

        [TestMethod]
        public void CcsdsDualBasisMatchesLibfec() => CheckCcsds(SymbolBasis.Dual, MemoryProfile.Fast, DualParity);

        [TestMethod]
        public void CcsdsWithSmallTablesMatchesLibfec() =>
            CheckCcsds(SymbolBasis.Conventional, MemoryProfile.Small, ConventionalParity);

        [TestMethod]
        public void CrcsGiveTheirCatalogueChecks()
        {
            byte[] digits = Known.Bytes("313233343536373839");

            Assert.AreEqual(0x29B1, Crc.Crc16().Compute(digits, 0, 9));
            Assert.AreEqual(0xCDE703, Crc.Crc24Q().Compute(digits, 0, 9));
            Assert.AreEqual(0x0376E6E7, new Crc(32, 0x04C11DB7, -1).Compute(digits, 0, 9));
        }

        private static void CheckCcsds(SymbolBasis basis, MemoryProfile profile, string parity)
        {
            ReedSolomonCode code = ReedSolomonCode.Ccsds(32, basis, profile);
            byte[] word = Known.Ramp(223, 255);
            code.Encode(word, 0, 255);
            Known.AssertBytes(parity, word, 223);

            // Twelve errors and eight erasures use up all 32 parity symbols.
            for (int i = 0; i < 20; i++)
                word[13 * i] ^= (byte)(0x80 + i);
            Assert.AreEqual(20, code.Decode(word, 0, 255, new[] { 0, 13, 26, 39, 52, 65, 78, 91 }, 8));
            for (int i = 0; i < 223; i++)
                Assert.AreEqual((byte)i, word[i]);
            Known.AssertBytes(parity, word, 223);
        }
    }
}
