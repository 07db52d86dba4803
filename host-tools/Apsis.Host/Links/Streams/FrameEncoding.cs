using Apsis.Fec;
using Apsis.Fec.Links;
using Apsis.Host.Devices;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Links.Streams;

/// <summary>Has a board encode payloads, refusing any that the link would not carry whole.</summary>
internal static class FrameEncoding
{
    /// <summary>Each payload's data, and its frame with the marker.</summary>
    /// <param name="pad">Whether zeros fill a payload that is too short for a link of fixed length.</param>
    public static IEnumerable<(byte[] Data, EncodedFrame Frame)> Encode(
        Device device, LinkDescription description, IEnumerable<Payload> payloads, bool pad)
    {
        Link link = description.CreateLink();
        byte[] lead = Framing.Lead(description.Marker);
        IEnumerable<Payload> fitted = payloads.Select(payload => Fit(payload, link, description, pad));
        foreach ((Payload payload, Answer answer) in
            device.PlayEach(description.Configure(), fitted, payload => LinkRequests.Encode(payload.Data)))
        {
            if (answer.Status == Status.BadLength)
                throw payload.Error($"{description.Name} has no frame for these {payload.Data.Length} bytes");
            yield return (payload.Data, EncodedFrame.From(answer).After(lead));
        }
    }

    private static Payload Fit(Payload payload, Link link, LinkDescription description, bool pad)
    {
        byte[] data = payload.Data;
        int missing = link.DataBytes - data.Length;
        if (missing < 0 || (missing > 0 && !link.VariableLength && !pad))
        {
            throw payload.Error(
                $"{data.Length} bytes, but a frame of {description.Name} holds {link.DataBytes}" +
                (missing > 0 ? "; --pad fills it with zeros" : ""));
        }

        if (!link.VariableLength)
            data = [.. data, .. new byte[missing]];
        int spare = -link.DataBits & 7;
        if (data.Length == link.DataBytes && (data[^1] & ((1 << spare) - 1)) != 0)
            throw payload.Error($"a frame holds {link.DataBits} bits, so the last {spare} of its bytes must be zeros");
        if (description.Marker is { InsideFrame: true } marker &&
            (8 * data.Length < marker.Length || marker.Distance(Bits.Read(data, 0, marker.Length)) != 0))
        {
            string digits = $"{marker.Pattern:x8}"[^(marker.Length / 4)..];
            throw payload.Error($"the data must begin with the marker, {digits}");
        }

        return payload with { Data = data };
    }
}
