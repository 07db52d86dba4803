using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs
{
    /// <summary>Makes the jobs of one area, whose kinds are consecutive numbers.</summary>
    public abstract class JobFamily
    {
        protected JobFamily(int firstKind, int lastKind)
        {
            FirstKind = firstKind;
            LastKind = lastKind;
        }

        public int FirstKind { get; }

        public int LastKind { get; }

        /// <summary>Reads all the settings and makes the job. An <c>ArgumentException</c> refuses it.</summary>
        public abstract Job Create(int kind, MessageReader settings);
    }
}
