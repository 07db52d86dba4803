using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Links
{
    /// <summary>Job kinds 0x20 to 0x2F.</summary>
    public sealed class LinkJobs : JobFamily
    {
        public LinkJobs()
            : base(0x20, 0x20 - 1)
        {
        }

        public override Job Create(int kind, MessageReader settings) => null;
    }
}
