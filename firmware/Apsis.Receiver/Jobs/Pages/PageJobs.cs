using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Pages
{
    /// <summary>Job kinds 0x60 to 0x6F.</summary>
    public sealed class PageJobs : JobFamily
    {
        public PageJobs()
            : base(0x60, 0x60 - 1)
        {
        }

        public override Job Create(int kind, MessageReader settings) => null;
    }
}
