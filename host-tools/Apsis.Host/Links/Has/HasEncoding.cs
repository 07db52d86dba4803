using Apsis.Fec.Has;
using Apsis.Host.Devices;
using Apsis.Host.Links.Streams;

namespace Apsis.Host.Links.Has;

/// <summary>Has a board turn messages into pages.</summary>
internal static class HasEncoding
{
    // As in the broadcast. An ID then comes round again only after its pages have expired.
    private const int SecondsPerMessage = 10;

    /// <summary>For each message its own pages, then as many parity pages. Message IDs count up from 0.</summary>
    /// <param name="pad">Whether zeros fill a message's last page.</param>
    public static IEnumerable<TimedPage> Encode(Device device, IEnumerable<Payload> messages, bool pad)
    {
        IEnumerable<(int Index, byte[] Message, int FirstPage)> runs = messages
            .Select(message => Fit(message, pad))
            .SelectMany((message, index) =>
                new[] { (index, message, 1), (index, message, HasPage.MaxMessagePages + 1) });
        return device
            .PlayEach(HasRequests.Configure(), runs, run => HasRequests.Encode(
                run.Message, run.Index % HasPage.MessageIds, run.FirstPage, run.Message.Length / HasPage.BodyBytes))
            .SelectMany(pair => pair.Answer.Read().ReadBytes(pair.Answer.Body.Length).Chunk(HasPage.Bytes)
                .Select(page => new TimedPage(SecondsPerMessage * pair.Item.Index, page)));
    }

    private static byte[] Fit(Payload message, bool pad)
    {
        int length = message.Data.Length;
        int missing = (HasPage.BodyBytes - (length % HasPage.BodyBytes)) % HasPage.BodyBytes;
        if (length > HasAssembler.MaxMessageBytes)
            throw message.Error($"{length} bytes, but a HAS message has at most {HasAssembler.MaxMessageBytes}");
        return missing == 0 || pad
            ? [.. message.Data, .. new byte[missing]]
            : throw message.Error($"{length} bytes are not whole pages of {HasPage.BodyBytes}; --pad fills the last");
    }
}
