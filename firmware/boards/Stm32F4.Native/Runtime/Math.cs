using System.Runtime;
using System.Runtime.CompilerServices;

namespace System
{
    /// <summary>The compiler calls these, by name, for <c>/</c> and <c>%</c>.</summary>
    internal static class Math
    {
        public static int DivInt32(int dividend, int divisor) => Divide(dividend, divisor);

        public static uint DivUInt32(uint dividend, uint divisor) => Divide(dividend, divisor);

        public static int ModInt32(int dividend, int divisor) => dividend - (Divide(dividend, divisor) * divisor);

        public static uint ModUInt32(uint dividend, uint divisor) => dividend - (Divide(dividend, divisor) * divisor);

        public static long DivInt64(long dividend, long divisor)
        {
            long quotient = (long)DivUInt64(Magnitude(dividend), Magnitude(divisor));
            return (dividend ^ divisor) < 0 ? -quotient : quotient;
        }

        public static long ModInt64(long dividend, long divisor) => dividend - (DivInt64(dividend, divisor) * divisor);

        public static ulong ModUInt64(ulong dividend, ulong divisor) =>
            dividend - (DivUInt64(dividend, divisor) * divisor);

        /// <summary>Long division, one bit of the quotient per step.</summary>
        public static ulong DivUInt64(ulong dividend, ulong divisor)
        {
            if (divisor == 0 || (dividend | divisor) >> 32 == 0)
                return Divide((uint)dividend, (uint)divisor);

            int steps = 1;
            for (ulong half = dividend >> 1; divisor <= half; steps++)
                divisor <<= 1;
            ulong quotient = 0;
            for (; steps > 0; steps--, divisor >>= 1)
            {
                quotient <<= 1;
                if (dividend >= divisor)
                {
                    dividend -= divisor;
                    quotient |= 1;
                }
            }

            return quotient;
        }

        private static ulong Magnitude(long value) => (ulong)(value < 0 ? -value : value);

        [MethodImpl(MethodImplOptions.InternalCall)]
        [RuntimeImport("*", "divide_signed")]
        private static extern int Divide(int dividend, int divisor);

        [MethodImpl(MethodImplOptions.InternalCall)]
        [RuntimeImport("*", "divide_unsigned")]
        private static extern uint Divide(uint dividend, uint divisor);
    }
}
