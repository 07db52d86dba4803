using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Orbits
{
    /// <summary>Job kinds 0x40 to 0x4F.</summary>
    public sealed class OrbitJobs : JobFamily
    {
        public OrbitJobs()
            : base(0x40, 0x40 - 1)
        {
        }

        public override Job Create(int kind, MessageReader settings) => null;
    }
}
