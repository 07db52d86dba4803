namespace Apsis.Receiver.Protocol
{
    /// <summary>The first byte of a request.</summary>
    public enum Command
    {
        /// <summary>Asks for the version, the runtime and the job kinds.</summary>
        Hello = 1,

        /// <summary>Carries a piece of a long body; the frame with the last piece has the real command.</summary>
        More = 2,

        /// <summary>Replaces the job. The body starts with the job's kind.</summary>
        Configure = 3,

        /// <summary>Hands the body to the job.</summary>
        Run = 4,

        /// <summary>Asks what the last kernel call cost.</summary>
        Measure = 5,

        /// <summary>Restarts the board, after the answer.</summary>
        Restart = 6,
    }
}
