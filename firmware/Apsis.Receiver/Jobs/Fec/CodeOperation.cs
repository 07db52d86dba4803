namespace Apsis.Receiver.Jobs.Fec
{
    /// <summary>The first byte of a request to a Reed-Solomon or BCH job.</summary>
    public enum CodeOperation
    {
        Encode = 0,
        Decode = 1,
    }
}
