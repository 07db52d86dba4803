using Apsis.Fec;
using Apsis.Fec.Links;
using Apsis.Host.Input;

namespace Apsis.Host.Links;

/// <summary>The options that say how the frames of any link lie in a stream.</summary>
internal static class Framing
{
    /// <summary>The attached sync marker of CCSDS 131.0-B.</summary>
    public static SyncMarker CcsdsMarker { get; } = new(0x1ACFFC1D, 32, 4);

    public static IReadOnlyList<LinkOption> Options { get; } =
    [
        new("--marker", "HEX|none", "The sync marker, 1 to 4 bytes, in place of the link's own."),
        new("--marker-errors", "N", "Wrong bits allowed in a marker, up to a quarter of it."),
        new("--marker-inside", null, "The marker is the first bytes of the frame, under its code."),
        new("--g3ruh", "on|off", "Whether the G3RUH scrambler covers a stream (default: only for ax100-rs)."),
    ];

    public static LinkDescription Apply(LinkDescription link, LinkArguments arguments)
    {
        SyncMarker? marker = arguments.Text("--marker") is { } text ? ParseMarker(text, arguments) : link.Marker;
        if (marker is null && (arguments.Flag("--marker-errors") || arguments.Flag("--marker-inside")))
            throw arguments.Error("there is no marker; give one with --marker");

        return link with
        {
            Scrambled = arguments.Switch("--g3ruh", link.Scrambled),
            Marker = marker is null ? null : new SyncMarker(
                marker.Pattern,
                marker.Alternative,
                marker.Length,
                arguments.Integer("--marker-errors", marker.Tolerance, 0, marker.Length / 4),
                marker.InsideFrame || arguments.Flag("--marker-inside")),
        };
    }

    /// <summary>What is sent before a frame: the marker, unless there is none or it is inside.</summary>
    public static byte[] Lead(SyncMarker? marker)
    {
        var bytes = new byte[(marker?.LeadBits ?? 0) / 8];
        Bits.Write(bytes, 0, 8 * bytes.Length, marker?.Pattern ?? 0);
        return bytes;
    }

    // The code behind a user's marker may be too weak to expose a false one, so the default tolerance is low.
    private static SyncMarker? ParseMarker(string text, LinkArguments arguments)
    {
        if (text.Equals("none", StringComparison.OrdinalIgnoreCase))
            return null;
        return Hex.TryParse(text, out byte[] bytes, out _) && bytes.Length is >= 1 and <= 4
            ? new SyncMarker(Bits.Read(bytes, 0, 8 * bytes.Length), 8 * bytes.Length, bytes.Length / 4 * 2)
            : throw arguments.Error($"--marker takes 1 to 4 bytes in hex, or none, not {InputException.Quote(text)}");
    }
}
