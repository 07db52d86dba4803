using Apsis.Fec.Pages;
using Apsis.Host.Devices;
using Apsis.Host.Vectors;
using Apsis.Receiver.Jobs.Pages;

namespace Apsis.Host.Pages.Checks;

/// <summary>Pages in order of arrival, up to the one at which the reference model can solve for the rest.</summary>
/// <param name="Columns">For each page, the checks that it is in.</param>
/// <param name="Needed">The number of arrivals up to and including that one.</param>
/// <param name="Message">If given, it is read back and compared.</param>
internal sealed record PageCase(
    string Name, int Checks, int[][] Columns, int PageBytes, Arrival[] Arrivals, PageState State, int Needed,
    byte[]? Message = null) : VectorCase(Name)
{
    /// <summary>Sends a random message round a carousel that loses pages, until the model has it.</summary>
    public static PageCase Draw(SeededRandom random, int pages, int checks, int pageBytes, double loss)
    {
        ParityMatrix matrix = RandomMatrix(random, pages, checks);
        byte[] message = random.Bytes(pages * pageBytes);
        byte[][] sent = PageCodeModel.Encode(matrix, message)!;
        List<Arrival> arrivals = [];
        Dictionary<int, byte[]> received = [];
        int page = random.Next(sent.Length);
        while (received.Count < pages || PageCodeModel.Solve(matrix, received) is null)
        {
            page = (page + 1) % sent.Length;
            if (random.NextDouble() >= loss)
                arrivals.Add(new Arrival(page, received[page] = sent[page]));
        }

        string name = FormattableString.Invariant($"({matrix.Pages},{pages}) of {pageBytes} bytes, loss {loss}");
        return new(
            name, checks, [.. matrix.Columns], pageBytes, [.. arrivals], PageState.Complete, arrivals.Count, message);
    }

    public override IEnumerable<Request> Requests() =>
    [
        PageRequests.Configure(PageJobs.Message, new ParityMatrix(Checks, Columns), PageBytes),
        PageRequests.Reset,
        PageRequests.Add(Arrivals),
        .. Message is null ? [] : new[] { PageRequests.Read(0, Columns.Length - Checks) },
    ];

    public override string? Mismatch(IReadOnlyList<Answer> answers)
    {
        PageProgress progress = PageRequests.ReadProgress(answers[2]);
        return Differs("state", State, progress.State)
            ?? Differs("pages needed", Needed, progress.Needed)
            ?? (Message is null ? null : Differs("message", Message, ReadBack()));

        byte[] ReadBack() => [.. PageRequests.ReadPages(answers[3], PageBytes).SelectMany(page => page ?? [])];
    }

    // Three checks for each message page, and a staircase for the parity pages, which is always invertible.
    private static ParityMatrix RandomMatrix(SeededRandom random, int pages, int checks) => new(
        checks,
        [
            .. Enumerable.Range(0, pages).Select(_ => random.Distinct(Math.Min(3, checks), checks).Order().ToArray()),
            .. Enumerable.Range(0, checks).Select(check => check + 1 < checks ? new[] { check, check + 1 } : [check]),
        ]);
}
