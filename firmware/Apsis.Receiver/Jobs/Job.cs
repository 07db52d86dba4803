using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs
{
    /// <summary>A kernel behind the wire protocol, with all the memory it needs taken in its constructor.</summary>
    public abstract class Job
    {
        /// <summary>Serves one request. Checks it first, and never throws or allocates.</summary>
        /// <param name="meter">To begin just before the kernel call and finish just after it.</param>
        public abstract Status Run(MessageReader request, MessageWriter answer, Meter meter);
    }
}
