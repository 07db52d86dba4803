using Apsis.Receiver.Protocol;
using Apsis.Signals;

namespace Apsis.Receiver.Jobs.Signals
{
    /// <summary>Answers up to a period of prompts with their sums for a range of phases.</summary>
    internal sealed class CorrelateJob : Job
    {
        private readonly SecondaryCodeCorrelator _correlator;
        private readonly PromptWindow _window;
        private readonly int[] _sumI;
        private readonly int[] _sumQ;

        internal CorrelateJob(byte[] chips)
        {
            _correlator = new SecondaryCodeCorrelator(chips);
            _window = new PromptWindow(chips.Length);
            _sumI = new int[chips.Length];
            _sumQ = new int[chips.Length];
        }

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter)
        {
            int[] sumI = _sumI, sumQ = _sumQ;
            int first = request.ReadUInt16(), phases = request.ReadUInt16();
            if (first + phases > sumI.Length || 8 * phases > Wire.MaxBody)
                return Status.BadArgument;
            Status loaded = _window.Load(request);
            if (loaded != Status.Ok || phases == 0)
                return loaded;

            short[] inPhase = _window.InPhase, quadrature = _window.Quadrature;
            int count = _window.Count;
            for (int n = 0; n < count; n++)
            {
                sumI[n] = inPhase[n];
                sumQ[n] = quadrature[n];
            }

            meter.Begin();
            _correlator.Correlate(sumI, sumQ, count);
            meter.Finish();

            for (int phase = first; phase < first + phases; phase++)
            {
                answer.WriteInt32(sumI[phase]);
                answer.WriteInt32(sumQ[phase]);
            }
            return Status.Ok;
        }
    }
}
