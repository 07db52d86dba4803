using Apsis.Fec;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Fec
{
    /// <summary>Encodes and decodes single words of any Reed-Solomon code.</summary>
    internal sealed class ReedSolomonJob : Job
    {
        private readonly ReedSolomonCode _code;
        private readonly byte[] _word;
        private readonly int[] _erasures;

        public ReedSolomonJob(MessageReader settings)
        {
            _code = ReadCode(settings);
            _word = new byte[_code.MaxLength];
            _erasures = new int[_code.MaxLength];
        }

        /// <summary>The settings of a code, as this job and the links that are built on one take them.</summary>
        public static ReedSolomonCode ReadCode(MessageReader settings) => new(
            new GaloisField(settings.ReadUInt16()),
            paritySymbols: settings.ReadByte(),
            firstRoot: settings.ReadByte(),
            rootStep: settings.ReadByte(),
            (SymbolBasis)settings.ReadByte(),
            (MemoryProfile)settings.ReadByte());

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter) =>
            (CodeOperation)request.ReadByte() switch
            {
                CodeOperation.Encode => Encode(request, answer, meter),
                CodeOperation.Decode => Decode(request, answer, meter),
                _ => Status.BadArgument,
            };

        private Status Encode(MessageReader request, MessageWriter answer, Meter meter)
        {
            byte[] word = _word;
            int dataLength = request.Remaining;
            int length = dataLength + _code.ParitySymbols;
            if (dataLength == 0 || length > word.Length)
                return Status.BadLength;

            request.ReadBytes(word, 0, dataLength);
            for (int i = 0; i < dataLength; i++)
            {
                if (word[i] > word.Length)
                    return Status.BadArgument;
            }

            meter.Begin();
            _code.Encode(word, 0, length);
            meter.Finish();
            answer.WriteBytes(word, 0, length);
            return Status.Ok;
        }

        private Status Decode(MessageReader request, MessageWriter answer, Meter meter)
        {
            int erased = request.ReadByte();
            int length = request.Remaining - erased;
            if (length <= _code.ParitySymbols || length > _word.Length || erased > length)
                return Status.BadLength;

            for (int i = 0; i < erased; i++)
            {
                if ((_erasures[i] = request.ReadByte()) >= length)
                    return Status.BadArgument;
            }

            request.ReadBytes(_word, 0, length);
            meter.Begin();
            int changed = erased == 0
                ? _code.Decode(_word, 0, length)
                : _code.Decode(_word, 0, length, _erasures, erased);
            meter.Finish();

            answer.WriteInt16(changed);
            for (int i = 0; i < changed; i++)
                answer.WriteInt16(_code.ChangedPosition(i));
            answer.WriteBytes(_word, 0, length);
            return Status.Ok;
        }
    }
}
