using Apsis.Fec.Pages;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Pages
{
    /// <summary>Takes the pages of a carousel as they arrive, and gives back the message.</summary>
    internal class PageJob : Job
    {
        private const int IndexBytes = 2;

        private readonly PageDecoder _decoder;
        private readonly byte[] _arrivals = new byte[Wire.MaxBody];

        public PageJob(PageDecoder decoder) => _decoder = decoder;

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter) =>
            request.Remaining == 0 ? Status.BadLength : Serve(request.ReadByte(), request, answer, meter);

        protected virtual Status Serve(int operation, MessageReader request, MessageWriter answer, Meter meter)
        {
            switch ((PageOperation)operation)
            {
                case PageOperation.Reset:
                    if (!request.IsComplete)
                        return Status.BadLength;
                    _decoder.Reset();
                    return Status.Ok;
                case PageOperation.Add:
                    return Add(request, answer, meter);
                case PageOperation.Read:
                    return Read(request, answer);
                default:
                    return Status.BadArgument;
            }
        }

        private Status Add(MessageReader request, MessageWriter answer, Meter meter)
        {
            PageDecoder decoder = _decoder;
            byte[] arrivals = _arrivals;
            int length = request.Remaining, stride = IndexBytes + decoder.PageBytes, pages = decoder.Pages;
            if (length > arrivals.Length || length % stride != 0)
                return Status.BadLength;
            request.ReadBytes(arrivals, 0, length);
            for (int at = 0; at < length; at += stride)
            {
                if ((arrivals[at] | (arrivals[at + 1] << 8)) >= pages)
                    return Status.BadArgument;
            }

            int needed = 0;
            PageState state = decoder.State;
            meter.Begin();
            for (int at = 0; at < length; at += stride)
            {
                if (state == PageState.Waiting)
                    needed++;
                state = decoder.Add(arrivals[at] | (arrivals[at + 1] << 8), arrivals, at + IndexBytes);
            }

            meter.Finish();
            answer.WriteByte((int)state);
            answer.WriteInt16(needed);
            answer.WriteInt16(decoder.Missing);
            answer.WriteInt16(decoder.Peeled);
            answer.WriteInt16(decoder.Eliminated);
            return Status.Ok;
        }

        private Status Read(MessageReader request, MessageWriter answer)
        {
            int first = request.ReadUInt16(), count = request.ReadUInt16(), pageBytes = _decoder.PageBytes;
            if (!request.IsComplete)
                return Status.BadLength;
            if (first + count > _decoder.Pages || count * (1 + pageBytes) > Wire.MaxBody)
                return Status.BadArgument;

            for (int page = first; page < first + count; page++)
            {
                bool known = _decoder.TryRead(page, _arrivals, 0);
                answer.WriteByte(known ? 1 : 0);
                answer.WriteBytes(_arrivals, 0, known ? pageBytes : 0);
            }

            return Status.Ok;
        }
    }
}
