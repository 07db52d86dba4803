using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Fec
{
    /// <summary>The jobs of single codes and of the PocketQube packet (docs/jobs/fec.md).</summary>
    public sealed class FecJobs : JobFamily
    {
        public const int ReedSolomon = 0x10;
        public const int Bch = 0x11;

        public FecJobs()
            : base(ReedSolomon, Bch)
        {
        }

        public override Job Create(int kind, MessageReader settings) => kind switch
        {
            ReedSolomon => new ReedSolomonJob(settings),
            _ => new BchJob(settings),
        };
    }
}
