namespace Apsis.Fec
{
    /// <summary>How much RAM a code may spend on tables. Results are the same in both profiles.</summary>
    public enum MemoryProfile
    {
        /// <summary>The fewest instructions: about 29 KB for RS(255,223).</summary>
        Fast = 0,

        /// <summary>The smallest tables: about 6 KB for RS(255,223).</summary>
        Small = 1,
    }
}
