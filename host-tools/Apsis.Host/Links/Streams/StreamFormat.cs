namespace Apsis.Host.Links.Streams;

/// <summary>How a file holds the bits of a channel.</summary>
internal enum StreamFormat
{
    /// <summary>Eight bits to a byte, the first highest.</summary>
    Bytes,

    /// <summary>A byte of 0 or 1 for each bit.</summary>
    Bits,

    /// <summary>A signed byte for each bit: positive for 1, as in GNU Radio, and 0 for erased.</summary>
    I8,

    /// <summary>A little-endian float for each bit, with the same signs and a magnitude of about 1.</summary>
    F32,

    /// <summary>Text, with one frame on each line.</summary>
    Hex,
}
