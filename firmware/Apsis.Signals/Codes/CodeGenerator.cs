using System;

namespace Apsis.Signals.Codes
{
    /// <summary>Makes the spreading and secondary codes of GPS, Galileo and BeiDou.</summary>
    /// <remarks>
    /// Follows IS-GPS-200 (C/A), IS-GPS-705 (L5), IS-GPS-800 (L1C), the Galileo OS SIS ICD and BDS-SIS-ICD-B1I, -B1C
    /// and -B2a. Tap masks have stage 1 in bit 0. A call allocates the code and at most 2.2 KB of tables.
    /// </remarks>
    public static class CodeGenerator
    {
        private const int AllOnes = 0xFFFF;
        private const int LongCode = 10230;

        /// <summary>The chips in one period, or 0 if there is no such family.</summary>
        public static int Length(CodeFamily family) => family switch
        {
            CodeFamily.GpsL1Ca => 1023,
            CodeFamily.BeidouB1I => 2046,
            CodeFamily.GpsL1COverlay or CodeFamily.BeidouB1CSecondary => 1800,
            CodeFamily.GalileoCs100 or CodeFamily.BeidouB2aSecondary => 100,
            CodeFamily.Nh10 => 10,
            CodeFamily.Nh20 or CodeFamily.Cs20 => 20,
            CodeFamily.Cs4 => 4,
            CodeFamily.Cs25 => 25,
            CodeFamily.BeidouB2aDataSecondary => 5,
            _ => Count(family) == 0 ? 0 : LongCode,
        };

        /// <summary>The number of codes, whose PRNs count from 1; or 0 if there is no such family.</summary>
        public static int Count(CodeFamily family) => family switch
        {
            <= CodeFamily.None => 0,
            <= CodeFamily.GpsL5Q => 210,
            <= CodeFamily.GalileoE5aQ => 50,
            CodeFamily.GalileoCs100 => 100,
            <= CodeFamily.BeidouB2aSecondary => 63,
            <= CodeFamily.BeidouB2aDataSecondary => 1,
            _ => 0,
        };

        /// <summary>One period in order of transmission, a chip a byte: 0 is sent as +1 and 1 as -1.</summary>
        public static byte[] Generate(CodeFamily family, int prn)
        {
            if (prn < 1 || prn > Count(family))
                throw new ArgumentException("There is no code of that family and PRN.");

            var chips = new byte[Length(family)];
            if (family <= CodeFamily.GpsL5Q)
                Gps(family, prn - 1, chips);
            else if (family <= CodeFamily.GalileoCs100)
                Galileo(family, prn - 1, chips);
            else if (family <= CodeFamily.BeidouB2aSecondary)
                Beidou(family, prn - 1, chips);
            else
                Unpack(FixedCode(family), chips, 0, chips.Length);
            return chips;
        }

        private static void Gps(CodeFamily family, int row, byte[] chips)
        {
            switch (family)
            {
                case CodeFamily.GpsL1Ca:
                    var g2 = new byte[chips.Length];
                    ShiftRegister.Mix(g2, 0, g2.Length, 10, 0x3A6, AllOnes);
                    int delay = GpsTables.CaDelays()[row];
                    Array.Copy(g2, 0, chips, delay, g2.Length - delay);
                    Array.Copy(g2, g2.Length - delay, chips, 0, delay);
                    ShiftRegister.Mix(chips, 0, chips.Length, 10, 0x204, AllOnes);
                    break;
                case CodeFamily.GpsL1CData:
                    PaddedWeil(GpsTables.L1CData(), row, chips);
                    break;
                case CodeFamily.GpsL1CPilot:
                    PaddedWeil(GpsTables.L1CPilot(), row, chips);
                    break;
                case CodeFamily.GpsL1COverlay:
                    int taps = GpsTables.OverlayTaps()[row];
                    ShiftRegister.Mix(chips, 0, chips.Length, 11, taps, GpsTables.OverlayFirstStates()[row]);
                    if (row >= 63)
                        ShiftRegister.Mix(chips, 0, chips.Length, 11, 0x500, GpsTables.OverlaySecondStates()[row - 63]);
                    break;
                default:
                    short[] states = family == CodeFamily.GpsL5I ? GpsTables.L5IStates() : GpsTables.L5QStates();
                    ShortCycledGold(0x1B00, 0x18ED, states[row], chips);
                    break;
            }
        }

        private static void Galileo(CodeFamily family, int row, byte[] chips)
        {
            if (family == CodeFamily.GalileoCs100)
            {
                int[] words = GalileoTables.Cs100();
                for (int word = 0; word < 5; word++)
                    Unpack(words[5 * row + word], chips, 20 * word, 20);
                return;
            }

            short[] states = family == CodeFamily.GalileoE5aI ? GalileoTables.E5aIStates() : GalileoTables.E5aQStates();
            ShiftRegister.Mix(chips, 0, LongCode, 14, 0x20A1, AllOnes);
            ShiftRegister.Mix(chips, 0, LongCode, 14, 0x28D8, states[row]);
        }

        private static void Beidou(CodeFamily family, int row, byte[] chips)
        {
            switch (family)
            {
                case CodeFamily.BeidouB1I:
                    const int FirstState = 0x2AA, G2Taps = 0x59F;
                    int g2 = ShiftRegister.Select(11, G2Taps, FirstState, BeidouTables.B1IOutputs()[row]);
                    ShiftRegister.Mix(chips, 0, chips.Length, 11, 0x7C1, FirstState);
                    ShiftRegister.Mix(chips, 0, chips.Length, 11, G2Taps, g2);
                    break;
                case CodeFamily.BeidouB1CData:
                    TruncatedWeil(10243, BeidouTables.B1CData(), row, chips);
                    break;
                case CodeFamily.BeidouB1CPilot:
                    TruncatedWeil(10243, BeidouTables.B1CPilot(), row, chips);
                    break;
                case CodeFamily.BeidouB1CSecondary:
                    TruncatedWeil(3607, BeidouTables.B1CSecondary(), row, chips);
                    break;
                case CodeFamily.BeidouB2aData:
                    ShortCycledGold(0x1411, 0x1D14, BeidouTables.B2aDataStates()[row], chips);
                    break;
                case CodeFamily.BeidouB2aPilot:
                    ShortCycledGold(0x1064, 0x18D1, BeidouTables.B2aPilotStates()[row], chips);
                    break;
                default:
                    TruncatedWeil(1021, BeidouTables.B2aSecondary(), row, chips);
                    break;
            }
        }

        // The earliest chip is the most significant.
        private static int FixedCode(CodeFamily family) => family switch
        {
            CodeFamily.Nh10 => 0b00001_10101,
            CodeFamily.Nh20 => 0b00000_10011_01010_01110,
            CodeFamily.Cs4 => 0b1110,
            CodeFamily.Cs20 => 0b10000_10000_10111_01001,
            CodeFamily.Cs25 => 0b00111_00000_00101_01101_10010,
            _ => 0b00010,
        };

        // Two 13-stage registers. The first restarts one chip before its natural period; the second runs on.
        private static void ShortCycledGold(int firstTaps, int secondTaps, int secondState, byte[] chips)
        {
            const int Cycle = 8190;
            ShiftRegister.Mix(chips, 0, Cycle, 13, firstTaps, AllOnes);
            Array.Copy(chips, 0, chips, Cycle, LongCode - Cycle);
            ShiftRegister.Mix(chips, 0, LongCode, 13, secondTaps, secondState);
        }

        private static void PaddedWeil(short[] pairs, int row, byte[] chips)
        {
            const int Pad = 0b0110100, PadLength = 7;
            var weil = new WeilSequence(LongCode - PadLength);
            int index = pairs[2 * row], gap = pairs[2 * row + 1] - 1;
            weil.Copy(chips, 0, gap, index, 0);
            Unpack(Pad, chips, gap, PadLength);
            weil.Copy(chips, gap + PadLength, LongCode, index, gap);
        }

        private static void TruncatedWeil(int prime, short[] pairs, int row, byte[] chips) =>
            new WeilSequence(prime).Copy(chips, 0, chips.Length, pairs[2 * row], pairs[2 * row + 1] - 1);

        private static void Unpack(int bits, byte[] chips, int start, int count)
        {
            for (int n = 0; n < count; n++)
                chips[start + n] = (byte)((bits >> (count - 1 - n)) & 1);
        }
    }
}
