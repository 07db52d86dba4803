using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Signals
{
    /// <summary>Job kinds 0x30 to 0x3F.</summary>
    public sealed class SignalJobs : JobFamily
    {
        public SignalJobs()
            : base(0x30, 0x30 - 1)
        {
        }

        public override Job Create(int kind, MessageReader settings) => null;
    }
}
