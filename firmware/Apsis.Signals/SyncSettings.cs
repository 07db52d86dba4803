namespace Apsis.Signals
{
    /// <summary>How a <see cref="SecondaryCodeSynchroniser"/> searches. It reads these once, when it is made.</summary>
    public sealed class SyncSettings
    {
        /// <summary>The most prompts in one search, 1 to 4096.</summary>
        public int Capacity { get; set; } = 100;

        /// <summary>Whether each period of the code carries a data symbol of unknown sign.</summary>
        public bool CarriesData { get; set; }

        /// <summary>
        /// Prompts added coherently before powers are added, up to 4096. Zero means one period, but at most 100.
        /// A data channel always adds one symbol.
        /// </summary>
        public int CoherentPrompts { get; set; }

        /// <summary>Frequencies to try on each side of zero, 0 to 4096.</summary>
        public int SideBins { get; set; }

        /// <summary>Their spacing in 2^-32 turns a prompt. Half a turn per coherent sum loses at most 0.9 dB.</summary>
        public int FrequencyStep { get; set; }

        /// <summary>The prompts in a full coherent sum, for a code of so many chips.</summary>
        public int Block(int chips) =>
            CarriesData ? chips : CoherentPrompts > 0 ? CoherentPrompts : chips < 100 ? chips : 100;
    }
}
