using Apsis.Receiver.Protocol;
using Apsis.Signals;

namespace Apsis.Receiver.Jobs.Signals
{
    /// <summary>
    /// Tests a candidate on raw samples: makes the prompts, then looks for the secondary code in them.
    /// </summary>
    internal sealed class ConfirmJob : Job
    {
        private readonly PromptCorrelator _correlator;
        private readonly SynchroniseJob _search;
        private readonly byte[] _samples = new byte[Wire.MaxBody];
        private readonly bool _complex;

        internal ConfirmJob(byte[] primary, MessageReader settings)
        {
            bool boc = settings.ReadByte() != 0;
            _complex = settings.ReadByte() != 0;
            int carrierStep = settings.ReadInt32();
            long codeStep = settings.ReadInt64(), codeDelay = settings.ReadInt64();
            _correlator = new PromptCorrelator(primary, boc, carrierStep, codeStep, codeDelay, settings.ReadByte());
            _search = new SynchroniseJob(SignalJobs.ReadCode(settings), settings);
        }

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter)
        {
            int threshold = request.ReadUInt16(), length = request.Remaining;
            if (length > _samples.Length || (_complex && (length & 1) != 0))
                return Status.BadLength;
            request.ReadBytes(_samples, 0, length);
            if (!request.IsComplete)
                return Status.BadLength;

            PromptWindow window = _search.Window;
            meter.Begin();
            window.Count = _correlator.Add(_samples, length, _complex, window.InPhase, window.Quadrature, window.Count);
            meter.Finish();
            if (threshold != 0 && window.Count > 0)
                _search.Search(threshold, answer, meter);
            return Status.Ok;
        }
    }
}
