namespace Apsis.Signals.Codes
{
    /// <summary>A Fibonacci shift register of up to 16 stages. Bit 0 of a state or a tap mask is stage 1.</summary>
    internal static class ShiftRegister
    {
        private const int NibbleParities = 0x6996;

        /// <summary>XORs the last stage's output onto chips[start] to chips[end - 1].</summary>
        internal static void Mix(byte[] chips, int start, int end, int stages, int taps, int state)
        {
            int last = stages - 1;
            for (int n = start; n < end; n++)
            {
                chips[n] = (byte)(chips[n] ^ ((state >> last) & 1));
                int fed = state & taps;
                fed ^= fed >> 8;
                state = ((state << 1) & 0xFFFF) | ((NibbleParities >> ((fed ^ (fed >> 4)) & 15)) & 1);
            }
        }

        /// <summary>The state whose last stage puts out the XOR of the stages in <paramref name="outputs"/>.</summary>
        /// <remarks>
        /// Stage s shows now what the last stage shows (stages - s) steps on; the register is linear.
        /// </remarks>
        internal static int Select(int stages, int taps, int state, int outputs)
        {
            int sum = 0;
            for (int stage = stages - 1; stage >= 0; stage--)
            {
                if (((outputs >> stage) & 1) != 0)
                    sum ^= state;

                int feedback = 0;
                for (int fed = state & taps; fed != 0; fed >>= 1)
                    feedback ^= fed & 1;
                state = ((state << 1) & 0xFFFF) | feedback;
            }
            return sum;
        }
    }
}
