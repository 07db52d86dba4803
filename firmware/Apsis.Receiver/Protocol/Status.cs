namespace Apsis.Receiver.Protocol
{
    /// <summary>The first byte of an answer, less <see cref="Wire.AnswerFlag"/>.</summary>
    public enum Status
    {
        Ok = 0,
        UnknownCommand = 1,
        UnknownJob = 2,

        /// <summary>The body is too short or too long for what it asks.</summary>
        BadLength = 3,

        /// <summary>A value is out of range. The answer may give the reason in ASCII.</summary>
        BadArgument = 4,

        /// <summary>No job is configured, as after a restart.</summary>
        NoJob = 5,

        /// <summary>The job does not fit. The answer gives the bytes needed, at least, and those available.</summary>
        NoMemory = 6,

        /// <summary>A piece does not continue the body received so far.</summary>
        OutOfOrder = 7,

        /// <summary>Unasked: the board has started.</summary>
        Greeting = 0x70,

        /// <summary>Unasked: a frame arrived damaged.</summary>
        Damaged = 0x71,

        /// <summary>Unasked: the firmware failed and is restarting.</summary>
        Fault = 0x72,
    }
}
