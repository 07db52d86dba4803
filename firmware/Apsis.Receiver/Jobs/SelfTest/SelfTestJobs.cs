using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.SelfTest
{
    /// <summary>The job that tests the line and the board rather than a kernel (docs/protocol.md).</summary>
    public sealed class SelfTestJobs : JobFamily
    {
        public const int SelfTest = 0x01;

        public SelfTestJobs()
            : base(SelfTest, SelfTest)
        {
        }

        public override Job Create(int kind, MessageReader settings) => new SelfTestJob(settings.ReadInt32());
    }
}
