namespace Apsis.Fec.Has
{
    /// <summary>What became of a page. The numbers are those of the wire protocol.</summary>
    public enum HasPageStatus
    {
        /// <summary>It is kept, and its message needs more.</summary>
        Stored = 0,

        /// <summary>It completed its message.</summary>
        Completed = 1,

        /// <summary>It, or its whole message, was there already.</summary>
        Surplus = 2,

        /// <summary>The satellite had nothing to send.</summary>
        Dummy = 3,

        /// <summary>It failed its CRC, or has a page ID that is never sent.</summary>
        Damaged = 4,
    }
}
