using Apsis.Fec;
using Apsis.Fec.Has;
using Apsis.Fec.Links;
using Apsis.Fec.PocketQube;
using nanoFramework.TestFramework;

namespace Apsis.DeviceTests
{
    /// <summary>The frames were worked out from each link's definition by long division, or with libfec.</summary>
    [TestClass]
    public class LinkTests
    {
        private const string Hello = "48656c6c6f2c206f72626974"; // "Hello, orbit"
        private const string HelloPacket = "48657dc6d8d96e09bcb02d89037c17c803e87efb77262c476d2e9fd9cd090c7ce180";
        private const string Eight = "0001020304050607";
        private const string TelemetryFrame =
            "ff490cc39e0876bb4e78d7b218ad04d583d9f0641242d31874bfab85d1006b2a95ffa05614c7e678";

        [TestMethod]
        public void PocketQube() =>
            Check(new PocketQubeLink(new PacketFormat(12), 1, MemoryProfile.Fast), Hello, HelloPacket, 6, 41);

        // Five wrong symbols in one RS word, and five wrong bits in one BCH word: too many for either code alone.
        [TestMethod]
        public void PocketQubeJointDecoder() =>
            Check(new PocketQubeLink(new PacketFormat(12), 64, MemoryProfile.Fast), Hello, HelloPacket, 5, 6);

        [TestMethod]
        public void CcsdsTelemetry() => Check(Telemetry(), Eight, TelemetryFrame, 16, 17);

        [TestMethod]
        public void Ax100WithGolayHeader() => Check(
            new Ax100Link(true, true, 223, MemoryProfile.Small),
            Eight,
            "65a028ff490cc39e0876bb98c123ad5167d6234660ab5a0ec0c884c310a49229182547bcafb4af7fa4e70d",
            19,
            9);

        [TestMethod]
        public void Cltu() => Check(
            new CltuLink(4, CltuRandomiser.Off, false), "00010203040506", "00010203040506c6c5c5c5c5c5c5c579", 1, 1);

        [TestMethod]
        public void CospasSarsat() => Check(
            new CospasSarsatLink(MemoryProfile.Small),
            "8091a2b3c4d5e6f5579bde",
            "8091a2b3c4d5e6f3d600aabcdef09f",
            4,
            28);

        // The sync word and the idle word of ITU-R M.584.
        [TestMethod]
        public void Pocsag()
        {
            var link = new BchLink(new BchCode(new GaloisField(0x25), 2, 31, MemoryProfile.Small), true, 1);
            Check(link, "7cd210", "7cd215d8", 2, 13);
            Check(link, "7a89c0", "7a89c197", 2, 13);
        }

        [TestMethod]
        public void L1cTimeOfInterval() => Check(SubframeOneLink.L1cToi(), "9b80", "e43e6179764cd0", 7, 7);

        [TestMethod]
        public void BeidouCnav1() => Check(SubframeOneLink.BeidouCnav1(), "7a74", "7b5744ea416d2f8c07", 9, 8);

        [TestMethod]
        public void SynchroniserFindsAnInvertedFrameAtAnOddBit()
        {
            var stream = new byte[50];
            Bits.Copy(Known.Bytes("1acffc1d" + TelemetryFrame), 0, stream, 11, 44 * 8);
            for (int i = 0; i < stream.Length; i++)
                stream[i] ^= 0xFF;
            var synchroniser = new Synchroniser(Telemetry(), new SyncMarker(0x1ACFFC1D, 32, 2), false, false);
            var data = new byte[8];

            synchroniser.MakeRoom();
            synchroniser.Push(stream, 0, 8 * stream.Length);
            synchroniser.End();

            Assert.IsTrue(synchroniser.Next(data) && synchroniser.Inverted);
            Assert.AreEqual(11L, synchroniser.Position);
            Known.AssertBytes(Eight, data);
        }

        [TestMethod]
        public void HasMessageIsRebuiltFromParityPagesAlone()
        {
            // Pages 40 and 200 of the two-page message 0, 1, ... 105.
            byte[] first = Known.Bytes("fffc1384a0040cb944242c983ef6fe4a3b5b53e742aea613ee8e8632945c54" +
                "e3aecec672d5050db845252d993ff7ff49107078cc69858d38c5a7d615a0");
            byte[] second = Known.Bytes("fffc138721b9b730f98987019f737dfbf686880e93333dba73030d8b15f9f7" +
                "7213636deb743836b1780806801ef2fc783d4d43c558f8f671b8cb3bef4c");
            var assembler = new HasAssembler(1);
            var message = new byte[HasAssembler.MaxMessageBytes];

            Assert.IsTrue(assembler.Add(first, 0, message) == HasPageStatus.Stored);
            Assert.IsTrue(assembler.Add(second, 1, message) == HasPageStatus.Completed);
            for (int i = 0; i < 2 * HasPage.BodyBytes; i++)
                Assert.AreEqual((byte)i, message[i]);
        }

        private static TelemetryLink Telemetry() =>
            new TelemetryLink(ReedSolomonCode.Ccsds(32, SymbolBasis.Dual, MemoryProfile.Small), 40, 1, true);

        /// <summary>Encodes the data, then flips evenly spaced bits of the frame and decodes it.</summary>
        private static void Check(Link link, string data, string frame, int errors, int spacing)
        {
            var sent = new byte[link.FrameBytes];
            var decoded = new byte[link.DataBytes];
            link.Encode(Known.Bytes(data), data.Length / 2, sent);
            Known.AssertBytes(frame, sent);

            for (int i = 0; i < errors; i++)
                Known.Flip(sent, 2 + (i * spacing));

            Assert.IsTrue(link.Decode(sent, decoded) == FrameStatus.Corrected);
            Known.AssertBytes(data, decoded);
        }
    }
}
