using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Polar
{
    /// <summary>Job kinds 0x50 to 0x5F.</summary>
    public sealed class PolarJobs : JobFamily
    {
        public PolarJobs()
            : base(0x50, 0x50 - 1)
        {
        }

        public override Job Create(int kind, MessageReader settings) => null;
    }
}
