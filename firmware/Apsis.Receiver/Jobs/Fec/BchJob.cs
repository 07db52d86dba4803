using System;
using Apsis.Fec;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Fec
{
    /// <summary>Encodes and decodes single words of any binary BCH code.</summary>
    internal sealed class BchJob : Job
    {
        private const int MaxErrors = 1024; // Their positions and the longest word still fit one answer.

        private readonly BchCode _code;
        private readonly byte[] _word;

        public BchJob(MessageReader settings)
        {
            GaloisField field = new(settings.ReadUInt16());
            int errors = settings.ReadUInt16();
            int length = settings.ReadUInt16();
            var profile = (MemoryProfile)settings.ReadByte();
            if (errors > MaxErrors)
                throw new ArgumentException("A BCH job corrects at most 1024 bits.");

            _code = new BchCode(field, errors, length, profile);
            _word = new byte[(length + 7) >> 3];
        }

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter)
        {
            var operation = (CodeOperation)request.ReadByte();
            if (operation != CodeOperation.Encode && operation != CodeOperation.Decode)
                return Status.BadArgument;

            int length = _code.Length;
            int bytes = operation == CodeOperation.Encode ? (_code.DataBits + 7) >> 3 : _word.Length;
            if (request.Remaining != bytes)
                return Status.BadLength;

            request.ReadBytes(_word, 0, bytes);
            Bits.Write(_word, length, -length & 7, 0);
            if (operation == CodeOperation.Encode)
            {
                meter.Begin();
                _code.Encode(_word, 0);
                meter.Finish();
            }
            else
            {
                int changed = length <= BchCode.MaxWordBits ? DecodeShort(meter) : DecodeLong(meter);
                answer.WriteInt16(changed);
                for (int i = 0; i < changed; i++)
                    answer.WriteInt16(_code.ChangedPosition(i));
            }

            answer.WriteBytes(_word, 0, _word.Length);
            return Status.Ok;
        }

        private int DecodeShort(Meter meter)
        {
            int word = Bits.Read(_word, 0, _code.Length);
            meter.Begin();
            int changed = _code.DecodeWord(ref word);
            meter.Finish();
            Bits.Write(_word, 0, _code.Length, word);
            return changed;
        }

        private int DecodeLong(Meter meter)
        {
            meter.Begin();
            int changed = _code.Decode(_word, 0);
            meter.Finish();
            return changed;
        }
    }
}
