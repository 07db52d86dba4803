using Apsis.Fec.Has;
using Apsis.Host.Devices;
using Apsis.Receiver.Jobs.Links;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Links.Has;

/// <summary>An E6-B page and when it arrived, in seconds on any clock.</summary>
internal sealed record TimedPage(int Seconds, byte[] Bytes);

/// <summary>A whole HAS message.</summary>
/// <param name="ServiceStatus">0 test, 1 operational, 3 do not use.</param>
/// <param name="RebuiltPages">How many of its pages came from parity pages.</param>
internal sealed record HasMessage(int Id, int Type, int ServiceStatus, int RebuiltPages, byte[] Data);

/// <summary>A board's answer to a page.</summary>
/// <param name="Incomplete">Messages so far that were begun and not completed.</param>
/// <param name="Message">The message that the page completed, if any.</param>
internal sealed record HasAnswer(HasPageStatus Status, int Incomplete, HasMessage? Message)
{
    public static HasAnswer From(Answer answer)
    {
        MessageReader body = answer.Read();
        var status = (HasPageStatus)body.ReadByte();
        int incomplete = body.ReadInt32();
        return new HasAnswer(status, incomplete, status != HasPageStatus.Completed ? null : new HasMessage(
            body.ReadByte(), body.ReadByte(), body.ReadByte(), body.ReadByte(), body.ReadBytes(body.Remaining)));
    }
}

/// <summary>The requests of the HAS job.</summary>
internal static class HasRequests
{
    /// <param name="slots">Messages that may be unfinished at once.</param>
    public static Request Configure(int slots = 8) =>
        Request.Configure(LinkJobs.GalileoHas, body => body.WriteByte(slots));

    /// <summary>Answered by a <see cref="HasAnswer"/>.</summary>
    public static Request Add(TimedPage page) => Request.Run(body =>
    {
        body.WriteByte((int)LinkOperation.Decode);
        body.WriteInt32(page.Seconds);
        body.WriteBytes(page.Bytes);
    });

    /// <summary>Answered by <paramref name="count"/> pages with consecutive IDs.</summary>
    public static Request Encode(byte[] message, int messageId, int firstPageId, int count) =>
        new(Command.Run, [(byte)LinkOperation.Encode, (byte)messageId, (byte)firstPageId, (byte)count, .. message]);
}
