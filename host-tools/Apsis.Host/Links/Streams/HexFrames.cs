using Apsis.Fec;
using Apsis.Fec.Links;
using Apsis.Host.Devices;
using Apsis.Host.Input;

namespace Apsis.Host.Links.Streams;

/// <summary>Decodes a text with one frame on each line, with or without its marker.</summary>
/// <remarks>
/// The length of a line tells whether it has a marker. Where frames vary in length, the first line decides for all.
/// </remarks>
internal sealed class HexFrames(LinkDescription description, bool invert)
{
    private readonly Link _link = description.CreateLink();
    private readonly SyncMarker? _marker = description.Marker;
    private readonly int _leadBytes = Framing.Lead(description.Marker).Length;
    private bool? _linesHaveMarkers;

    /// <param name="column">The field that holds the frame, counted from 1; null for the whole line.</param>
    public IEnumerable<DecodedFrame> Decode(Device device, string path, int? column)
    {
        IEnumerable<Received> frames = HexLines.Read(path, column, (8 * _leadBytes) + _link.FrameBits)
            .Select(row => Prepare(row.Line, invert ? Invert(row.Bytes) : row.Bytes));
        return device.PlayEach(description.Configure(), frames, frame => LinkRequests.Decode(frame.Bytes))
            .Select(pair => DecodedFrame.From(pair.Answer) with
            {
                Position = pair.Item.Line,
                Inverted = pair.Item.Inverted,
                MarkerErrors = pair.Item.MarkerErrors,
            });
    }

    private static byte[] Invert(byte[] bytes) => Array.ConvertAll(bytes, value => (byte)~value);

    private Received Prepare(TextLine line, byte[] bytes)
    {
        (int errors, bool inverted) = ReadMarker(bytes);
        bool marked = _link.VariableLength
            ? _linesHaveMarkers ??= errors <= _marker?.Length / 4
            : bytes.Length == _leadBytes + _link.FrameBytes;
        byte[] frame = marked ? bytes[Math.Min(_leadBytes, bytes.Length)..] : bytes;
        if (frame.Length < (_link.VariableLength ? 1 : _link.FrameBytes) || frame.Length > _link.FrameBytes)
        {
            throw line.Error(
                $"{bytes.Length} bytes, but a frame of {description.Name} has " +
                (_link.VariableLength ? "1 to " : "") + _link.FrameBytes +
                (_leadBytes == 0 ? "" : $", and its marker {_leadBytes} more"));
        }

        return marked
            ? new Received(line.Number, inverted ? Invert(frame) : frame, inverted, errors)
            : new Received(line.Number, frame, false, 0);
    }

    private (int Errors, bool Inverted) ReadMarker(byte[] bytes)
    {
        if (_marker is null || 8 * bytes.Length < _marker.Length)
            return (0, false);

        int received = Bits.Read(bytes, 0, _marker.Length);
        int inverted = _marker.Distance(~received);
        int upright = _marker.Distance(received);
        return inverted < upright && inverted <= _marker.Length / 4 ? (inverted, true) : (upright, false);
    }

    private sealed record Received(long Line, byte[] Bytes, bool Inverted, int MarkerErrors);
}
