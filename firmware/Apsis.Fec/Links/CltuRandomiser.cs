namespace Apsis.Fec.Links
{
    /// <summary>Whether telecommand frames are randomised. The numbers are those of the wire protocol.</summary>
    public enum CltuRandomiser
    {
        /// <summary>They are not.</summary>
        Off = 0,

        /// <summary>They are.</summary>
        On = 1,

        /// <summary>Derandomise only if that gives frames with good lengths and CRCs; encode without.</summary>
        Detect = 2,
    }
}
