namespace Apsis.Receiver.Jobs.Navigation
{
    /// <summary>The first byte of a request to the navigation job. Lower values go to its almanac store.</summary>
    public enum NavigationOperation
    {
        /// <summary>Adds bytes of the stream, and answers with what has been decoded.</summary>
        Feed = 16,

        /// <summary>Answers with the time, the place and the counts.</summary>
        Summary = 17,
    }
}
