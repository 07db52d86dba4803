using Apsis.Fec.Pages;
using Apsis.Host.Devices;
using Apsis.Receiver.Jobs.Pages;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Pages;

/// <summary>A page that arrived, and its column in the matrix.</summary>
internal sealed record Arrival(int Page, byte[] Data);

/// <summary>The board's answer to some arrivals.</summary>
/// <param name="Needed">How many of them came while the decoder was still waiting.</param>
internal sealed record PageProgress(PageState State, int Needed, int Missing, int Peeled, int Eliminated);

/// <summary>The messages of the page jobs (docs/jobs/pages.md).</summary>
internal static class PageRequests
{
    public static Request Reset { get; } = Run(PageOperation.Reset, _ => { });

    public static Request Configure(int kind, ParityMatrix matrix, int pageBytes) => Request.Configure(kind, settings =>
    {
        settings.WriteInt16(pageBytes);
        settings.WriteInt16(matrix.Pages);
        settings.WriteInt16(matrix.Checks);
        settings.WriteBytes([.. matrix.Columns.Select(checks => (byte)checks.Length)]);
        foreach (int check in matrix.Columns.SelectMany(checks => checks))
            settings.WriteInt16(check);
    });

    /// <summary>The most pages of a size that one request can add or read.</summary>
    public static int PagesPerRequest(int pageBytes) => (Wire.MaxBody - 1) / (2 + pageBytes);

    public static Request Add(IEnumerable<Arrival> arrivals) => Run(PageOperation.Add, body =>
    {
        foreach ((int page, byte[] data) in arrivals)
        {
            body.WriteInt16(page);
            body.WriteBytes(data);
        }
    });

    public static Request Read(int first, int count) => Run(PageOperation.Read, body =>
    {
        body.WriteInt16(first);
        body.WriteInt16(count);
    });

    /// <param name="nearWeek">A full GPS week within 127 of the almanac's, which is broadcast modulo 256.</param>
    public static Request Install(int nearWeek) => Run(PageOperation.Install, body => body.WriteInt16(nearWeek));

    public static PageProgress ReadProgress(Answer answer)
    {
        MessageReader body = answer.Read();
        return new(
            (PageState)body.ReadByte(), body.ReadUInt16(), body.ReadUInt16(), body.ReadUInt16(), body.ReadUInt16());
    }

    /// <summary>The pages asked for, with null for each that the board does not have.</summary>
    public static List<byte[]?> ReadPages(Answer answer, int pageBytes)
    {
        MessageReader body = answer.Read();
        List<byte[]?> pages = [];
        while (body.Remaining > 0)
            pages.Add(body.ReadByte() == 0 ? null : body.ReadBytes(pageBytes));
        return pages;
    }

    private static Request Run(PageOperation operation, Action<MessageWriter> writeRest) => Request.Run(body =>
    {
        body.WriteByte((int)operation);
        writeRest(body);
    });
}
