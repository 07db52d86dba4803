namespace Apsis.Signals
{
    /// <summary>What a search for a secondary code concluded. The numbers are stable.</summary>
    public enum SyncVerdict
    {
        /// <summary>Noise could have given the best phase.</summary>
        NoSignal = 0,

        /// <summary>One phase stands out from the noise and from every other phase.</summary>
        Locked = 1,

        /// <summary>There is a signal, but another phase fits nearly as well. More prompts may settle it.</summary>
        Ambiguous = 2,

        /// <summary>
        /// The code explains under half of a signal: it is the wrong code, or the carrier is turning.
        /// </summary>
        Mismatch = 3,
    }
}
