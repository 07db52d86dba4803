namespace Apsis.Receiver.Protocol
{
    /// <summary>Why the firmware restarts, in a <see cref="Status.Fault"/> notice.</summary>
    public enum FaultCause
    {
        /// <summary>An exception that is not named below, or any exception on a managed runtime.</summary>
        Exception = 1,
        IndexOutOfRange = 2,
        Arithmetic = 3,
        OutOfMemory = 4,

        /// <summary>A processor fault: a null reference, a stack overflow or a bus error.</summary>
        Processor = 5,
    }
}
