using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Signals
{
    /// <summary>A series of prompts, which may arrive in several requests.</summary>
    internal sealed class PromptWindow
    {
        internal readonly short[] InPhase;
        internal readonly short[] Quadrature;
        internal int Count;

        internal PromptWindow(int capacity)
        {
            InPhase = new short[capacity];
            Quadrature = new short[capacity];
        }

        /// <summary>Reads the rest of a request: how many prompts to keep, then those that follow them.</summary>
        internal Status Load(MessageReader request)
        {
            if (request.Remaining < 2 || (request.Remaining & 3) != 2)
                return Status.BadLength;
            int kept = request.ReadUInt16(), added = request.Remaining >> 2;
            if (kept > Count || kept + added == 0 || kept + added > InPhase.Length)
                return Status.BadArgument;

            request.ReadInt16s(InPhase, kept, added);
            request.ReadInt16s(Quadrature, kept, added);
            Count = kept + added;
            return Status.Ok;
        }
    }
}
