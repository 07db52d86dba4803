using System.Buffers.Binary;
using System.Text;
using Apsis.Fec;
using Apsis.Fec.Links;

namespace Apsis.Host.Links.Streams;

/// <summary>Writes frames as <see cref="ChannelReader"/> and <see cref="HexFrames"/> read them.</summary>
/// <param name="scrambled">Whether the G3RUH scrambler covers a binary stream. Frames must be whole bytes.</param>
/// <param name="unitValue">The magnitude of soft values in bytes.</param>
internal sealed class ChannelWriter(Stream output, StreamFormat format, bool scrambled, int unitValue)
{
    // A descrambler needs 17 bits to fall into step.
    private static readonly byte[] Preamble = [0xAA, 0xAA, 0xAA, 0xAA];

    private readonly G3ruhScrambler? _scrambler = scrambled && format != StreamFormat.Hex ? new() : null;
    private bool _started;

    public void Write(EncodedFrame frame)
    {
        if (_scrambler is not null)
        {
            frame = frame.After(_started ? [] : Preamble);
            _scrambler.Scramble(frame.Bytes, 0, frame.Bytes.Length);
            _started = true;
        }

        if (format == StreamFormat.Hex)
            output.Write(Encoding.ASCII.GetBytes(Convert.ToHexStringLower(frame.Bytes) + "\n"));
        else
            output.Write(format == StreamFormat.Bytes ? frame.Bytes : Unpack(frame));
    }

    private byte[] Unpack(EncodedFrame frame)
    {
        var values = new byte[frame.BitCount * (format == StreamFormat.F32 ? sizeof(float) : 1)];
        for (int i = 0; i < frame.BitCount; i++)
        {
            int bit = Bits.Read(frame.Bytes, i, 1);
            if (format == StreamFormat.F32)
                BinaryPrimitives.WriteSingleLittleEndian(values.AsSpan(sizeof(float) * i), (2 * bit) - 1);
            else
                values[i] = (byte)(format == StreamFormat.Bits ? bit : ((2 * bit) - 1) * unitValue);
        }

        return values;
    }
}
