using Apsis.Orbits;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Orbits
{
    /// <summary>Job kinds 0x40 to 0x4F (docs/jobs/orbits.md).</summary>
    public sealed class OrbitJobs : JobFamily
    {
        public const int Almanacs = 0x40;

        public OrbitJobs()
            : base(Almanacs, Almanacs)
        {
        }

        public override Job Create(int kind, MessageReader settings) =>
            new AlmanacJob(new AlmanacStore(settings.ReadByte()));
    }
}
