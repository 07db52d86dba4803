namespace Apsis.Receiver.Jobs.SelfTest
{
    /// <summary>The first byte of a request to the self-test job.</summary>
    public enum SelfTestOperation
    {
        /// <summary>Answers with the rest of the request.</summary>
        Echo = 0,

        /// <summary>Answers with how often it has been asked, which shows a request applied twice.</summary>
        Count = 1,

        /// <summary>Meters nothing, which gives the meter's own cost.</summary>
        Idle = 2,

        /// <summary>Reads past the end of an array, to prove the fault report and restart.</summary>
        Fault = 3,
    }
}
