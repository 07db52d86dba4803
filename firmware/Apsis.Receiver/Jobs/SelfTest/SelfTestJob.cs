using System;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.SelfTest
{
    internal sealed class SelfTestJob : Job
    {
        private const int MaxBufferBytes = 1 << 19;
        private readonly byte[] _buffer;
        private int _count;

        public SelfTestJob(int bufferBytes)
        {
            if (bufferBytes < 0 || bufferBytes > MaxBufferBytes)
                throw new ArgumentException("The self-test buffer holds 0 to 524288 bytes.");
            _buffer = new byte[bufferBytes];
        }

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter)
        {
            var operation = (SelfTestOperation)request.ReadByte();
            int length = operation == SelfTestOperation.Echo ? request.Remaining : 0;
            if (length > _buffer.Length)
                return Status.BadLength;
            request.ReadBytes(_buffer, 0, length);
            if (!request.IsComplete)
                return Status.BadLength;

            switch (operation)
            {
                case SelfTestOperation.Echo:
                    answer.WriteBytes(_buffer, 0, length);
                    return Status.Ok;
                case SelfTestOperation.Count:
                    answer.WriteInt32(++_count);
                    return Status.Ok;
                case SelfTestOperation.Idle:
                    meter.Begin();
                    meter.Finish();
                    return Status.Ok;
                case SelfTestOperation.Fault:
                    answer.WriteByte(_buffer[_buffer.Length]);
                    return Status.Ok;
                default:
                    return Status.BadArgument;
            }
        }
    }
}
