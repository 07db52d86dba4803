namespace Apsis.Receiver.Jobs.Links
{
    /// <summary>What a link job is to receive besides single frames.</summary>
    public enum StreamMode
    {
        None = 0,
        Packed = 1,
        Soft = 2,

        /// <summary>Packed bits that the G3RUH scrambler has covered.</summary>
        Scrambled = 3,
    }
}
