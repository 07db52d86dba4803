using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Signals
{
    /// <summary>
    /// Gives back the code that it was made with, so that the generators can be checked on any target.
    /// </summary>
    internal sealed class CodeJob : Job
    {
        private readonly byte[] _chips;

        internal CodeJob(byte[] chips) => _chips = chips;

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter)
        {
            if (!request.IsComplete)
                return Status.BadLength;

            byte[] chips = _chips;
            answer.WriteInt16(chips.Length);
            for (int start = 0; start < chips.Length; start += 8)
            {
                int packed = 0;
                for (int n = start; n < start + 8 && n < chips.Length; n++)
                    packed |= chips[n] << (~n & 7);
                answer.WriteByte(packed);
            }
            return Status.Ok;
        }
    }
}
