using Apsis.Signals;
using Apsis.Signals.Codes;
using nanoFramework.TestFramework;

namespace Apsis.DeviceTests
{
    [TestClass]
    public class SignalTests
    {
        [TestMethod]
        public void GpsCodesMatchTheirInterfaceDocuments()
        {
            // The first and last chips of PRN 1, as the codes of IS-GPS-200, -705 and -800 are tabulated.
            Assert.AreEqual(Octal("1440"), Pack(CodeGenerator.Generate(CodeFamily.GpsL1Ca, 1), 0, 10));
            AssertEnds(CodeFamily.GpsL5Q, Octal("63131310"), Octal("20320353"));
            AssertEnds(CodeFamily.GpsL1CPilot, Octal("05752067"), Octal("20173742"));
            AssertEnds(CodeFamily.GpsL1COverlay, Octal("65550354"), Octal("67244410"));
            Assert.AreEqual(0x04D4E, Pack(CodeGenerator.Generate(CodeFamily.Nh20, 1), 0, 20));
        }

        [TestMethod]
        public void GalileoAndBeidouCodesMatchTheirInterfaceDocuments()
        {
            AssertEnds(CodeFamily.GalileoE5aI, 0x3CEA9D, 0x1DC8BF);
            AssertEnds(CodeFamily.GalileoCs100, 0x83F6F6, 0x8C9B1C);
            AssertEnds(CodeFamily.BeidouB1I, Octal("31333315"), Octal("05072065"));
            AssertEnds(CodeFamily.BeidouB1CData, Octal("53773116"), Octal("42711657"));
            AssertEnds(CodeFamily.BeidouB2aPilot, Octal("26772435"), Octal("05133452"));
            Assert.AreEqual(0x380AD90 >> 3, Pack(CodeGenerator.Generate(CodeFamily.Cs25, 1), 0, 25));
        }

        [TestMethod]
        public void Nh20ScheduleEqualsTheDirectSums() => AssertDirectSums(CodeFamily.Nh20);

        [TestMethod]
        public void Cs25ScheduleEqualsTheDirectSums() => AssertDirectSums(CodeFamily.Cs25);

        [TestMethod]
        public void Cs100CorrelationEqualsTheDirectSums() => AssertDirectSums(CodeFamily.GalileoCs100);

        [TestMethod]
        public void SynchroniserFindsThePhaseAndPolarityThatWereSent()
        {
            byte[] chips = CodeGenerator.Generate(CodeFamily.Cs25, 1);
            var inPhase = new short[50];
            var quadrature = new short[50];
            for (int n = 0; n < 50; n++)
            {
                int sign = 1 - (2 * chips[(n + 7) % 25]);
                inPhase[n] = (short)((-9000 * sign) + (Scatter(n) / 16));
                quadrature[n] = (short)((4000 * sign) + (Scatter(n + 50) / 16));
            }

            var synchroniser = new SecondaryCodeSynchroniser(chips, new SyncSettings());
            int threshold = SecondaryCodeSynchroniser.Threshold(1000);
            SyncVerdict verdict = synchroniser.Search(inPhase, quadrature, 50, threshold);

            Assert.IsTrue(verdict == SyncVerdict.Locked);
            Assert.AreEqual(7, synchroniser.Phase);
            Assert.AreEqual(-1, synchroniser.Polarity);
        }

        [TestMethod]
        public void PromptsOfAPlainSignalHaveItsAmplitudeAndSign()
        {
            // Two periods at one sample a chip and no carrier, the second inverted.
            byte[] chips = CodeGenerator.Generate(CodeFamily.GpsL1Ca, 5);
            var samples = new byte[2 * 1023];
            for (int n = 0; n < samples.Length; n++)
                samples[n] = (byte)((chips[n % 1023] == 0) == (n < 1023) ? 3 : 253);
            var correlator = new PromptCorrelator(chips, false, 0, 1L << PromptCorrelator.CodeFractionBits, 0, 14);
            var inPhase = new short[2];
            var quadrature = new short[2];

            Assert.AreEqual(2, correlator.Add(samples, samples.Length, false, inPhase, quadrature, 0));
            Known.AssertNear(3 * 1023, inPhase[0], 2, "first prompt");
            Known.AssertNear(-3 * 1023, inPhase[1], 2, "second prompt");
        }

        private static void AssertDirectSums(CodeFamily family)
        {
            byte[] chips = CodeGenerator.Generate(family, 1);
            int length = chips.Length;
            var inPhase = new int[length];
            var quadrature = new int[length];
            for (int n = 0; n < length; n++)
            {
                inPhase[n] = Scatter(n);
                quadrature[n] = -Scatter(n);
            }

            new SecondaryCodeCorrelator(chips).Correlate(inPhase, quadrature, length);

            for (int phase = 0; phase < length; phase++)
            {
                int sum = 0;
                for (int n = 0; n < length; n++)
                    sum += chips[(n + phase) % length] == 0 ? Scatter(n) : -Scatter(n);
                Assert.AreEqual(sum, inPhase[phase]);
                Assert.AreEqual(-sum, quadrature[phase]);
            }
        }

        /// <summary>An irregular value between -32749 and 32749.</summary>
        private static int Scatter(int n) => ((n * n * 7919) + (n * 104729)) % 65498 - 32749;

        private static void AssertEnds(CodeFamily family, int first24, int last24)
        {
            byte[] chips = CodeGenerator.Generate(family, 1);
            Assert.AreEqual(first24, Pack(chips, 0, 24));
            Assert.AreEqual(last24, Pack(chips, chips.Length - 24, 24));
        }

        private static int Pack(byte[] chips, int start, int count)
        {
            int packed = 0;
            for (int i = 0; i < count; i++)
                packed = (packed << 1) | chips[start + i];
            return packed;
        }

        private static int Octal(string digits)
        {
            int value = 0;
            for (int i = 0; i < digits.Length; i++)
                value = (value << 3) | (digits[i] - '0');
            return value;
        }
    }
}
