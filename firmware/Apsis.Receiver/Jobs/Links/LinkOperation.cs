namespace Apsis.Receiver.Jobs.Links
{
    /// <summary>The first byte of a request to a link job.</summary>
    public enum LinkOperation
    {
        Encode = 0,
        Decode = 1,
        DecodeSoft = 2,

        /// <summary>The next piece of a stream.</summary>
        Stream = 3,

        /// <summary>The last piece of a stream.</summary>
        EndStream = 4,
    }
}
