using System;
using Apsis.Receiver.Protocol;
using Apsis.Signals;

namespace Apsis.Receiver.Jobs.Signals
{
    /// <summary>Collects prompts and searches them for the phase of a secondary code.</summary>
    internal sealed class SynchroniseJob : Job
    {
        internal readonly PromptWindow Window;
        private readonly SecondaryCodeSynchroniser _synchroniser;

        internal SynchroniseJob(byte[] chips, MessageReader settings)
        {
            var search = new SyncSettings
            {
                CarriesData = settings.ReadByte() != 0,
                Capacity = settings.ReadUInt16(),
                CoherentPrompts = settings.ReadUInt16(),
                SideBins = settings.ReadUInt16(),
                FrequencyStep = settings.ReadInt32(),
            };
            _synchroniser = new SecondaryCodeSynchroniser(chips, search);
            if (!SignalJobs.EndsInTime(chips.Length, search))
                throw new ArgumentException("The search would take too long: use fewer prompts or frequencies.");
            Window = new PromptWindow(search.Capacity);
        }

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter)
        {
            int threshold = request.ReadUInt16();
            Status loaded = Window.Load(request);
            if (loaded == Status.Ok && threshold != 0)
                Search(threshold, answer, meter);
            return loaded;
        }

        /// <summary>Searches the window, which must hold a prompt, and writes the result.</summary>
        internal void Search(int threshold, MessageWriter answer, Meter meter)
        {
            SecondaryCodeSynchroniser synchroniser = _synchroniser;
            PromptWindow window = Window;
            meter.Begin();
            SyncVerdict verdict = synchroniser.Search(window.InPhase, window.Quadrature, window.Count, threshold);
            meter.Finish();

            answer.WriteByte((int)verdict);
            answer.WriteInt16(window.Count);
            answer.WriteInt16(synchroniser.Phase);
            answer.WriteInt16(synchroniser.FrequencyBin);
            answer.WriteInt32(synchroniser.InPhase);
            answer.WriteInt32(synchroniser.Quadrature);
            answer.WriteInt32(synchroniser.Significance);
            answer.WriteInt32(synchroniser.Margin);
        }
    }
}
