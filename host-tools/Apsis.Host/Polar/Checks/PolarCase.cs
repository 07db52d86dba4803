using Apsis.Host.Devices;
using Apsis.Host.Links;
using Apsis.Host.Vectors;

namespace Apsis.Host.Polar.Checks;

/// <summary>A payload to encode, and a damaged copy of its frame to decode.</summary>
/// <param name="Link">The link with its options.</param>
/// <param name="Data">The payload.</param>
/// <param name="Frame">Its codeword.</param>
/// <param name="Soft">What arrives, one signed byte per bit; empty to test the encoder alone.</param>
/// <param name="Decoded">What the reference decoder delivers, rightly or not; null if it fails.</param>
/// <param name="Corrected">How many soft values are zero or contradict that answer.</param>
internal sealed record PolarCase(
    string Name, string Link, byte[] Data, byte[] Frame, byte[] Soft, byte[]? Decoded, int Corrected) : VectorCase(Name)
{
    public override IEnumerable<Request> Requests()
    {
        yield return LinkCatalog.Parse(Link).Configure();
        yield return LinkRequests.Encode(Data);
        if (Soft.Length > 0)
            yield return LinkRequests.DecodeSoft(Array.ConvertAll(Soft, value => (sbyte)value));
    }

    public override string? Mismatch(IReadOnlyList<Answer> answers)
    {
        string? encoding = Differs("frame", Frame, EncodedFrame.From(answers[1]).Bytes);
        if (encoding is not null || Soft.Length == 0)
            return encoding;

        DecodedFrame frame = DecodedFrame.From(answers[2]);
        return Differs("failed", Decoded is null, frame.Failed)
            ?? Differs("data", Decoded ?? frame.Data, frame.Data)
            ?? Differs("corrected", Corrected, frame.Corrected);
    }
}
