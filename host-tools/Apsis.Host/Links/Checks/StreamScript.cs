using Apsis.Fec.Links;
using Apsis.Host.Fec;
using Apsis.Host.Links.Reference;

namespace Apsis.Host.Links.Checks;

/// <summary>A frame that a synchroniser should find.</summary>
/// <param name="Data">Empty for a frame that fails.</param>
internal sealed record FoundFrame(long Position, bool Inverted, int MarkerErrors, FrameStatus Status, byte[] Data)
{
    public static FoundFrame Of(DecodedFrame frame) =>
        new(frame.Position, frame.Inverted, frame.MarkerErrors, frame.Status, frame.Failed ? [] : frame.Data);

    public bool Equals(FoundFrame? other) => other?.ToString() == ToString();

    public override int GetHashCode() => Position.GetHashCode();

    public override string ToString() =>
        $"({Status} at bit {Position}{(Inverted ? ", inverted" : "")}, {MarkerErrors} marker errors, " +
        $"{Convert.ToHexStringLower(Data)})";
}

/// <summary>Builds a stream from a reference transmitter's frames, and notes what it put there.</summary>
/// <param name="marker">What goes before each frame, in hex.</param>
internal sealed class StreamScript(ReferenceLink model, string marker, SeededRandom random)
{
    private readonly int[] _marker = BitList.From(Convert.FromHexString(marker));
    private readonly List<int> _bits = [];
    private readonly List<FoundFrame> _frames = [];

    public string Link => model.Link;

    public int[] Bits => [.. _bits];

    public FoundFrame[] Frames => [.. _frames];

    public StreamScript Noise(int bits) => Append(BitList.Random(random, bits));

    /// <summary>Alternating bits, for links whose marker is short enough to turn up in noise.</summary>
    public StreamScript Idle(int bits) => Append(Enumerable.Range(0, bits).Select(i => i % 2));

    /// <param name="errors">Wrong symbols in each codeword, or as many as it corrects if that is fewer.</param>
    public StreamScript Frame(int errors = 0, int markerErrors = 0, bool inverted = false)
    {
        int[] data = model.NewData(random);
        (int[] frame, int counted) = model.Damage(random, model.Encode(data), word => Math.Min(errors, word.Radius));
        FrameStatus status = counted + model.UnsentSymbols(data) == 0 ? FrameStatus.Clean : FrameStatus.Corrected;
        _frames.Add(new FoundFrame(_bits.Count, inverted, markerErrors, status, BitList.Pack(data)));
        int[] sent = [.. BitList.Flip(_marker, random.Distinct(markerErrors, _marker.Length)), .. frame];
        return Append(sent.Select(bit => inverted ? 1 - bit : bit));
    }

    /// <summary>A frame that loses some bits early on, so that it fails and the next marker comes too soon.</summary>
    /// <param name="lostBits">Not a multiple of 8, which a cyclic code over bytes may survive.</param>
    public StreamScript SlippedFrame(int lostBits)
    {
        int[] frame = model.Encode(model.NewData(random));
        _frames.Add(new FoundFrame(_bits.Count, false, 0, FrameStatus.Failed, []));
        return Append([.. _marker, .. frame[..32], .. frame[(32 + lostBits)..]]);
    }

    private StreamScript Append(IEnumerable<int> bits)
    {
        _bits.AddRange(bits);
        return this;
    }
}
