using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Navigation
{
    /// <summary>The job that decodes a u-blox stream (docs/jobs/navigation.md).</summary>
    public sealed class NavigationJobs : JobFamily
    {
        public const int Receiver = 0x70;

        public NavigationJobs()
            : base(Receiver, Receiver)
        {
        }

        public override Job Create(int kind, MessageReader settings) => new NavigationJob(settings.ReadUInt16());
    }
}
