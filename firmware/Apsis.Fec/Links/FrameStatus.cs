namespace Apsis.Fec.Links
{
    /// <summary>What a decoder made of a frame. The numbers are those of the wire protocol.</summary>
    public enum FrameStatus
    {
        /// <summary>The frame arrived without error.</summary>
        Clean = 0,

        /// <summary>The frame had errors, and they were repaired.</summary>
        Corrected = 1,

        /// <summary>The frame could not be repaired; its data is only a guess.</summary>
        Failed = 2,
    }
}
