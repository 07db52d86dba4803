using Apsis.Host.Devices;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Links;

/// <summary>A frame to send.</summary>
/// <param name="Bytes">Its bits, padded with zeros to whole bytes.</param>
internal sealed record EncodedFrame(byte[] Bytes, int BitCount)
{
    /// <summary>Reads the answer to a request to encode.</summary>
    public static EncodedFrame From(Answer answer)
    {
        MessageReader body = answer.Read();
        int bits = body.ReadUInt16();
        return new EncodedFrame(body.ReadBytes(body.Remaining), bits);
    }

    public EncodedFrame After(byte[] lead) => new([.. lead, .. Bytes], (8 * lead.Length) + BitCount);
}
