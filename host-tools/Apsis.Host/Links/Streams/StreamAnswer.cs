using Apsis.Host.Devices;
using Apsis.Receiver.Jobs.Links;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Links.Streams;

/// <summary>A board's answer to a piece of a stream.</summary>
/// <param name="Taken">Bytes of the piece that it took.</param>
/// <param name="Drained">Whether it has no more frames to give.</param>
/// <param name="CutShortBits">At the end: the bits of a last frame that the stream cut short.</param>
internal sealed record StreamAnswer(IReadOnlyList<DecodedFrame> Frames, int Taken, bool Drained, int CutShortBits)
{
    public static StreamAnswer From(Answer answer)
    {
        MessageReader body = answer.Read();
        var frames = new List<DecodedFrame>();
        while (body.Remaining > LinkMessages.StreamTrailerBytes)
            frames.Add(DecodedFrame.ReadFound(body));

        (int taken, int state, int cutShortBits) = (body.ReadUInt16(), body.ReadByte(), body.ReadUInt16());
        return body.IsComplete && state != LinkMessages.PassedOver
            ? new StreamAnswer(frames, taken, state == LinkMessages.Drained, cutShortBits)
            : throw new DeviceException("the board lost its place in the stream");
    }
}
