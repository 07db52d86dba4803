using Apsis.Fec.Has;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Links
{
    /// <summary>Turns Galileo E6-B pages into HAS messages, and back (docs/jobs/links.md).</summary>
    internal sealed class HasJob : Job
    {
        private readonly HasAssembler _assembler;
        private readonly HasEncoder _encoder = new();
        private readonly byte[] _page = new byte[HasPage.Bytes];
        private readonly byte[] _message = new byte[HasAssembler.MaxMessageBytes];

        public HasJob(int slots) => _assembler = new HasAssembler(slots);

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter) =>
            (LinkOperation)request.ReadByte() switch
            {
                LinkOperation.Encode => Encode(request, answer, meter),
                LinkOperation.Decode => Decode(request, answer, meter),
                _ => Status.BadArgument,
            };

        private Status Encode(MessageReader request, MessageWriter answer, Meter meter)
        {
            int messageId = request.ReadByte();
            int firstPageId = request.ReadByte();
            int count = request.ReadByte();
            int pages = request.Remaining / HasPage.BodyBytes;
            if (pages < 1 || pages > HasPage.MaxMessagePages || count * HasPage.Bytes > answer.Room)
                return Status.BadLength;

            request.ReadBytes(_message, 0, pages * HasPage.BodyBytes);
            if (!request.IsComplete)
                return Status.BadLength;

            bool valid = messageId < HasPage.MessageIds;
            for (int i = 0; i < count; i++)
                valid &= HasPage.Exists(firstPageId + i, pages);
            if (!valid)
                return Status.BadArgument;

            meter.Begin();
            for (int i = 0; i < count; i++)
            {
                _encoder.Encode(_message, pages, messageId, firstPageId + i, _page);
                answer.WriteBytes(_page, 0, HasPage.Bytes);
            }

            meter.Finish();
            return Status.Ok;
        }

        private Status Decode(MessageReader request, MessageWriter answer, Meter meter)
        {
            int seconds = request.ReadInt32();
            request.ReadBytes(_page, 0, HasPage.Bytes);
            if (!request.IsComplete)
                return Status.BadLength;

            HasAssembler assembler = _assembler;
            meter.Begin();
            HasPageStatus status = assembler.Add(_page, seconds, _message);
            meter.Finish();
            answer.WriteByte((int)status);
            answer.WriteInt32(assembler.Incomplete);
            if (status != HasPageStatus.Completed)
                return Status.Ok;

            answer.WriteByte(assembler.MessageId);
            answer.WriteByte(assembler.MessageType);
            answer.WriteByte(assembler.ServiceStatus);
            answer.WriteByte(assembler.RebuiltPages);
            answer.WriteBytes(_message, 0, assembler.MessagePages * HasPage.BodyBytes);
            return Status.Ok;
        }
    }
}
