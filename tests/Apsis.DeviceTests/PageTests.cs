using Apsis.Fec.Pages;
using nanoFramework.TestFramework;

namespace Apsis.DeviceTests
{
    [TestClass]
    public class PageTests
    {
        [TestMethod]
        public void HammingCodeRecoversThreePagesThatPeelingCannot()
        {
            // Page n is in the checks that the bits of n + 1 name. Every check holds two or three of pages 2, 4 and 6.
            var decoder = new PageDecoder(
                3, new byte[] { 1, 1, 2, 1, 2, 2, 3 }, new short[] { 0, 1, 0, 1, 2, 0, 2, 1, 2, 0, 1, 2 }, 1);
            byte[] pages = { 0x12 ^ 0x34 ^ 0xF8, 0x12 ^ 0x56 ^ 0xF8, 0x12, 0x34 ^ 0x56 ^ 0xF8, 0x34, 0x56, 0xF8 };
            var recovered = new byte[7];

            foreach (int page in new[] { 0, 1, 3, 5 })
                decoder.Add(page, pages, page);

            Assert.IsTrue(decoder.State == PageState.Complete && decoder.Eliminated > 0);
            for (int page = 0; page < 7; page++)
                decoder.TryRead(page, recovered, page);
            CollectionAssert.AreEqual(pages, recovered);
        }
    }
}
