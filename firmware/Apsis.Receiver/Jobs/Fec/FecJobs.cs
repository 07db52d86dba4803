using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Fec
{
    /// <summary>Job kinds 0x10 to 0x1F.</summary>
    public sealed class FecJobs : JobFamily
    {
        public FecJobs()
            : base(0x10, 0x10 - 1)
        {
        }

        public override Job Create(int kind, MessageReader settings) => null;
    }
}
