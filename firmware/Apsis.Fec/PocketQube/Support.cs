namespace Apsis.Fec.PocketQube
{
    /// <summary>How well the received bits bear out a decoded packet.</summary>
    internal enum Support
    {
        /// <summary>They contradict it.</summary>
        None,

        /// <summary>An RS word has more errors than it can correct, but its parity agrees far beyond chance.</summary>
        Likely,

        /// <summary>Every RS word is within the reach of its code, or the CRC holds.</summary>
        Proven,
    }
}
