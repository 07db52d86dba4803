using Apsis.Fec.Has;
using Apsis.Host.Devices;
using Apsis.Host.Links.Has;
using Apsis.Host.Links.Reference;
using Apsis.Host.Vectors;

namespace Apsis.Host.Links.Checks;

/// <summary>Galileo HAS: a parity page is made, and a message rebuilt from a mix of pages among useless ones.</summary>
internal sealed class HasSuite() : Suite<HasSuite.HasCase>("link-has")
{
    private const int DummyHeader = 0xAF3BC3;

    protected override IEnumerable<VectorCase> Generate(SeededRandom random) =>
        [HasCase.Draw(random, 1, 0), HasCase.Draw(random, 2, 2), HasCase.Draw(random, 15, 4)];

    /// <param name="ParityPage">Page 255 of the message.</param>
    /// <param name="Pages">What is received; the last completes the message.</param>
    /// <param name="Seconds">When the first page arrives. Cases far apart in time may share a job.</param>
    internal sealed record HasCase(
        string Name,
        int MessageId,
        byte[] Message,
        byte[] ParityPage,
        byte[][] Pages,
        HasPageStatus[] Statuses,
        int Seconds = 0) : VectorCase(Name)
    {
        /// <param name="own">How many of the pages received are the message's own, and not parity.</param>
        public static HasCase Draw(SeededRandom random, int size, int own)
        {
            var model = new ReferenceHas();
            int id = random.Next(HasPage.MessageIds);
            byte[] message = random.Bytes(size * HasPage.BodyBytes);
            int[] pageIds =
                [.. random.Distinct(own, size).Select(i => i + 1),
                    .. random.Distinct(size - own, 223).Select(i => i + 33)];
            random.Shuffle(pageIds);
            byte[][] good = [.. pageIds.Select(pageId => model.Page(message, id, pageId))];
            byte[] damaged = [.. good[^1]];
            damaged[random.Next(60)] ^= 0x10;
            (byte[] Page, HasPageStatus Status)[] received =
            [
                (ReferenceHas.Frame(DummyHeader, random.Bytes(HasPage.BodyBytes)), HasPageStatus.Dummy),
                .. good[..^1].Select(page => (page, HasPageStatus.Stored)),
                .. good[..^1].Take(1).Select(page => (page, HasPageStatus.Surplus)),
                (damaged, HasPageStatus.Damaged),
                (good[^1], HasPageStatus.Completed),
            ];
            return new HasCase(
                $"{size} pages, {size - own} of them parity",
                id,
                message,
                model.Page(message, id, 255),
                [.. received.Select(each => each.Page)],
                [.. received.Select(each => each.Status)],
                random.Next(1 << 30));
        }

        public override IEnumerable<Request> Requests() =>
        [
            HasRequests.Configure(slots: 2),
            HasRequests.Encode(Message, MessageId, 255, 1),
            .. Pages.Select((page, i) => HasRequests.Add(new TimedPage(Seconds + i, page))),
        ];

        public override string? Mismatch(IReadOnlyList<Answer> answers) =>
            Differs("page 255", ParityPage, answers[1].Body)
            ?? Differs("statuses", Statuses, [.. answers.Skip(2).Select(answer => HasAnswer.From(answer).Status)])
            ?? Differs("message ID", MessageId, HasAnswer.From(answers[^1]).Message?.Id)
            ?? Differs("message", Message, HasAnswer.From(answers[^1]).Message?.Data ?? []);
    }
}
