using System;
using nanoFramework.TestFramework;

namespace Apsis.DeviceTests
{
    /// <summary>Writing and comparing known answers. None of them was taken from the code under test.</summary>
    internal static class Known
    {
        public static byte[] Bytes(string hex)
        {
            var bytes = new byte[hex.Length / 2];
            for (int i = 0; i < bytes.Length; i++)
                bytes[i] = Convert.ToByte(hex.Substring(2 * i, 2), 16);
            return bytes;
        }

        /// <summary>The bytes 0, 1, 2 and so on, then zeros up to the length.</summary>
        public static byte[] Ramp(int count, int length)
        {
            var bytes = new byte[length];
            for (int i = 0; i < count; i++)
                bytes[i] = (byte)i;
            return bytes;
        }

        public static void Flip(byte[] bytes, int bit) => bytes[bit >> 3] ^= (byte)(0x80 >> (bit & 7));

        public static void AssertBytes(string hex, byte[] actual, int offset = 0)
        {
            byte[] expected = Bytes(hex);
            for (int i = 0; i < expected.Length; i++)
                Assert.AreEqual(expected[i], actual[offset + i], hex);
        }

        public static void AssertNear(long expected, long actual, long tolerance, string what) => Assert.IsTrue(
            actual >= expected - tolerance && actual <= expected + tolerance,
            what + ": expected " + expected + ", got " + actual);
    }
}
