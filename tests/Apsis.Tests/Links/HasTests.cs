using Apsis.Fec.Has;
using Apsis.Host;
using Apsis.Host.Links.Reference;

namespace Apsis.Tests.Links;

public class HasTests
{
    private readonly ReferenceHas _model = new();
    private readonly SeededRandom _random = new(1);
    private readonly byte[] _decoded = new byte[HasAssembler.MaxMessageBytes];

    [Fact]
    public void AnyPagesGiveAMessageOfAnySize()
    {
        var assembler = new HasAssembler(1);
        for (int size = 1; size <= HasPage.MaxMessagePages; size++)
        {
            byte[] message = NewMessage(size);
            int[] pageIds =
                [.. _random.Distinct(255, 255).Select(i => i + 1).Where(id => HasPage.Exists(id, size)).Take(size)];

            HasPageStatus[] statuses =
                [.. pageIds.Select(id => assembler.Add(_model.Page(message, 5, id), 0, _decoded))];

            Assert.Equal([.. Enumerable.Repeat(HasPageStatus.Stored, size - 1), HasPageStatus.Completed], statuses);
            Assert.Equal(message, _decoded[..message.Length]);
            Assert.Equal(pageIds.Count(id => id > size), assembler.RebuiltPages);
        }
    }

    [Theory]
    [InlineData(60, HasPageStatus.Completed, 0)]
    [InlineData(61, HasPageStatus.Stored, 2)]
    [InlineData(-61, HasPageStatus.Stored, 2)]
    public void PagesExpireAfterAMinuteOfSilence(int seconds, HasPageStatus expected, int incomplete)
    {
        var assembler = new HasAssembler(2);
        byte[] message = NewMessage(2);
        assembler.Add(_model.Page(message, 9, 40), 1000, _decoded);

        Assert.Equal(expected, assembler.Add(_model.Page(message, 9, 41), 1000 + seconds, _decoded));
        Assert.Equal(incomplete, assembler.Incomplete);
    }

    [Fact]
    public void WhenSlotsRunOutTheStalestMessageStartsAgain()
    {
        var assembler = new HasAssembler(2);
        byte[][] messages = [NewMessage(2), NewMessage(2), NewMessage(2)];
        HasPageStatus Add(int id, int pageId, int seconds) =>
            assembler.Add(_model.Page(messages[id], id, pageId), seconds, _decoded);
        Add(0, 50, 1);
        Add(1, 50, 2);
        Add(2, 50, 3);

        Assert.Equal(HasPageStatus.Completed, Add(1, 51, 4));
        Assert.Equal(HasPageStatus.Stored, Add(0, 51, 5));
        Assert.Equal(HasPageStatus.Completed, Add(0, 52, 6));
        Assert.Equal(messages[0], _decoded[..106]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(32)]
    public void APageThatIsNeverSentIsDamaged(int pageId) => Assert.Equal(
        HasPageStatus.Damaged, new HasAssembler(1).Add(ReferenceHas.Frame(1, 2, pageId, NewMessage(1)), 0, _decoded));

    private byte[] NewMessage(int size) => _random.Bytes(size * HasPage.BodyBytes);
}
