using Apsis.Orbits;
using Apsis.Receiver.Navigation;
using nanoFramework.TestFramework;

namespace Apsis.DeviceTests
{
    [TestClass]
    public class NavigationTests
    {
        // GPS subframes laid out by IS-GPS-200, each in a UBX-RXM-SFRBX: the week, the almanacs' week, and PRN 3.
        private const string SubframeOne =
            "b56202133000000900000a0002001200c02224214c9d070000160000" +
            "0000000000000000000000000000000000000000000053000000ec10";

        private const string PageTwentyFive =
            "b56202133000000900000a0002001200c02244a54c9d2cd8d81c0000" +
            "00000000000000000000000000000000000000000000000000001816";

        private const string AlmanacPage =
            "b56202133000000900000a0002001200c022e8454d9d0000d01095cb" +
            "c2180fc054bf11404328e4c596b253597307d70b5a1653000000d94a";

        [TestMethod]
        public void SubframesGiveTheTimeAndAnAlmanac()
        {
            var heard = new LastAlmanac();
            var receiver = new NavigationReceiver(new AlmanacStore(2), 2300, heard);
            byte[] stream = Known.Bytes(SubframeOne + PageTwentyFive + AlmanacPage);

            receiver.Receive(stream, stream.Length);

            Assert.AreEqual(3, receiver.Count(NavigationCount.LnavSubframes));
            Assert.AreEqual(2400, receiver.Clock.Week);
            Assert.AreEqual(3, heard.Almanac.Number);
            Assert.AreEqual(2400, heard.Almanac.Week);
            Assert.AreEqual(99 * 4096, heard.Almanac.TimeOfWeek);
            Assert.AreEqual(10554624L << 21, heard.Almanac.RootSemiMajorAxis);
            Assert.AreEqual(-3515625 << 8, heard.Almanac.Node);
            Assert.AreEqual(-685L << 25, heard.Almanac.NodeRate);
        }

        private sealed class LastAlmanac : NavigationListener
        {
            public KeplerAlmanac Almanac { get; private set; }

            public override void OnAlmanac(KeplerAlmanac almanac) => Almanac = almanac;
        }
    }
}
