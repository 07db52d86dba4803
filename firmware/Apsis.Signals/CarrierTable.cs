namespace Apsis.Signals
{
    /// <summary>Sines in Q14 for wiping off a carrier. The 256 steps of a turn leave spurs 43 dB down.</summary>
    internal static class CarrierTable
    {
        /// <summary>Entry n + QuarterTurn is the cosine that goes with sine n.</summary>
        internal const int QuarterTurn = 64;

        /// <summary>Start a 32-bit phase here, and its top byte rounds to the nearest entry.</summary>
        internal const int HalfStep = 1 << 23;

        internal static short[] Create()
        {
            short[] quadrant =
            {
                0, 402, 804, 1205, 1606, 2006, 2404, 2801, 3196, 3590, 3981, 4370, 4756, 5139, 5520, 5897, 6270, 6639,
                7005, 7366, 7723, 8076, 8423, 8765, 9102, 9434, 9760, 10080, 10394, 10702, 11003, 11297, 11585, 11866,
                12140, 12406, 12665, 12916, 13160, 13395, 13623, 13842, 14053, 14256, 14449, 14635, 14811, 14978,
                15137, 15286, 15426, 15557, 15679, 15791, 15893, 15986, 16069, 16143, 16207, 16261, 16305, 16340,
                16364, 16379, 16384,
            };
            var sines = new short[5 * QuarterTurn + 1];
            for (int n = 0; n <= QuarterTurn; n++)
            {
                short sine = quadrant[n];
                sines[n] = sine;
                sines[2 * QuarterTurn - n] = sine;
                sines[2 * QuarterTurn + n] = (short)-sine;
                sines[4 * QuarterTurn - n] = (short)-sine;
                sines[4 * QuarterTurn + n] = sine;
            }
            return sines;
        }
    }
}
