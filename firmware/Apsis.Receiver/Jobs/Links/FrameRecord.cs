using Apsis.Fec.Links;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Links
{
    /// <summary>A decoded frame as the answers of a <see cref="LinkJob"/> carry it.</summary>
    internal static class FrameRecord
    {
        public static void Write(MessageWriter answer, FrameStatus status, Link link, byte[] data)
        {
            bool failed = status == FrameStatus.Failed;
            answer.WriteByte((int)status);
            answer.WriteInt16(failed ? 0 : link.Corrected);
            answer.WriteInt16(failed ? 0 : link.CorrectedBits);
            answer.WriteInt32(link.Confidence);
            answer.WriteInt16(link.UsedBits);
            WriteBits(answer, data, link.DecodedBits);
        }

        /// <summary>Writes a count of bits, then the bits with zeros to fill the last byte.</summary>
        public static void WriteBits(MessageWriter answer, byte[] bits, int count)
        {
            answer.WriteInt16(count);
            answer.WriteBytes(bits, 0, count >> 3);
            if ((count & 7) != 0)
                answer.WriteByte(bits[count >> 3] & (0xFF00 >> (count & 7)));
        }
    }
}
