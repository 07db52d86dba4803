namespace Apsis.Fec.Pages
{
    /// <summary>How far a <see cref="PageDecoder"/> has come with its message.</summary>
    public enum PageState
    {
        /// <summary>The pages so far fit more than one message.</summary>
        Waiting = 0,

        /// <summary>Every page is known and every check holds.</summary>
        Complete = 1,

        /// <summary>The pages fit no message: one is wrong, or the message has changed. Reset the decoder.</summary>
        Contradicted = 2,
    }
}
