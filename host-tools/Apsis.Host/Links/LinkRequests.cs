using Apsis.Host.Devices;
using Apsis.Receiver.Jobs.Links;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Links;

/// <summary>The requests of a link job, once <see cref="LinkDescription.Configure"/> has made it.</summary>
internal static class LinkRequests
{
    /// <summary>The most bytes in a piece of a stream.</summary>
    public const int MaxPiece = Wire.MaxBody - 6;

    /// <summary>Answered by an <see cref="EncodedFrame"/>.</summary>
    public static Request Encode(byte[] data) => Run(LinkOperation.Encode, data);

    /// <summary>Answered by a <see cref="DecodedFrame"/>.</summary>
    public static Request Decode(byte[] frame) => Run(LinkOperation.Decode, frame);

    /// <summary>Answered by a <see cref="DecodedFrame"/>. Only for links that use soft values.</summary>
    public static Request DecodeSoft(sbyte[] values) =>
        Run(LinkOperation.DecodeSoft, Array.ConvertAll(values, value => (byte)value));

    /// <param name="offset">Bytes of the stream before this piece.</param>
    public static Request Stream(long offset, ReadOnlySpan<byte> piece) =>
        new(Command.Run, [(byte)LinkOperation.Stream, .. LittleEndian(offset), .. piece]);

    /// <param name="spareBits">Bits at the end of the piece that are not part of the stream.</param>
    public static Request EndStream(long offset, ReadOnlySpan<byte> piece, int spareBits) =>
        new(Command.Run, [(byte)LinkOperation.EndStream, .. LittleEndian(offset), (byte)spareBits, .. piece]);

    private static Request Run(LinkOperation operation, byte[] bytes) => new(Command.Run, [(byte)operation, .. bytes]);

    private static byte[] LittleEndian(long value) =>
        [(byte)value, (byte)(value >> 8), (byte)(value >> 16), (byte)(value >> 24)];
}
