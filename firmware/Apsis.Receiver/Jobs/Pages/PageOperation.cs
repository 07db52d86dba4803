namespace Apsis.Receiver.Jobs.Pages
{
    /// <summary>The first byte of a request to a page job. Those below 16 belong to the almanac store.</summary>
    public enum PageOperation
    {
        Reset = 16,
        Add = 17,
        Read = 18,

        /// <summary>Moves a recovered almanac into the store.</summary>
        Install = 19,
    }
}
