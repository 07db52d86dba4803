using Apsis.Fec;
using Apsis.Fec.Links;
using Apsis.Host.Links;

namespace Apsis.Host.Simulation;

/// <summary>Sends random frames through a channel to the firmware's decoder. One serves one thread.</summary>
internal sealed class LinkTrial
{
    private readonly LinkDescription _description;
    private readonly Channel _channel;
    private readonly Link _link;
    private readonly byte[] _sent, _frame, _decoded;
    private readonly sbyte[] _values;

    public LinkTrial(LinkDescription description, Channel channel)
    {
        (_description, _channel, _link) = (description, channel, description.CreateLink());
        (_sent, _decoded) = (new byte[_link.DataBytes], new byte[_link.DataBytes]);
        (_frame, _values) = (new byte[_link.FrameBytes], new sbyte[_link.FrameBits]);
    }

    public ErrorCounts SendFrame(SeededRandom random)
    {
        random.NextBytes(_sent);
        _description.Constrain(_sent);
        _link.Encode(_sent, _frame);
        _channel.Transmit(_frame, _values, random);

        // What a failed decoder leaves unwritten must not depend on the frame before, or on the thread.
        Array.Clear(_decoded);
        bool failed = Decode() == FrameStatus.Failed;
        int wrongBits = Bits.Distance(_sent, _decoded, _link.DataBits);
        return new ErrorCounts(1, failed || wrongBits > 0 ? 1 : 0, wrongBits, !failed && wrongBits > 0 ? 1 : 0);
    }

    private FrameStatus Decode()
    {
        if (!_channel.IsHard && _link.UsesSoftValues)
            return _link.DecodeSoft(_values, _decoded);
        Bits.PackSigns(_values, 0, _frame, 0, _link.FrameBits);
        return _link.Decode(_frame, _decoded);
    }
}
