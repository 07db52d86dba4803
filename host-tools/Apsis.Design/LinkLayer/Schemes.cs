using Apsis.Fec.Pages;
using Apsis.Host;
using Apsis.Host.Pages;

namespace Apsis.Design.LinkLayer;

/// <summary>A way of sending a message, as one receiver sees it. One per thread.</summary>
internal abstract class Scheme
{
    /// <summary>The number of slots after which the pages repeat; 1 where the position does not matter.</summary>
    public virtual int Cycle => 1;

    public abstract void Reset();

    /// <summary>Takes the page at a position in the cycle, and says whether the message is now whole.</summary>
    public abstract bool Receive(int position, SeededRandom random);
}

/// <summary>A maximum-distance-separable code: any pages will do, as many as the message has.</summary>
internal sealed class IdealScheme(int pages) : Scheme
{
    private int _received;

    public override void Reset() => _received = 0;

    public override bool Receive(int position, SeededRandom random) => ++_received >= pages;
}

/// <summary>The message itself, over and over, as satellites send almanacs today.</summary>
internal sealed class CarouselScheme(int pages) : Scheme
{
    private readonly HashSet<int> _received = [];

    public override int Cycle => pages;

    public override void Reset() => _received.Clear();

    public override bool Receive(int position, SeededRandom random) =>
        _received.Add(position) && _received.Count == pages;
}

/// <summary>A carousel of message and parity pages, into the board's own decoder.</summary>
internal sealed class LdpcScheme(ParityMatrix matrix) : Scheme
{
    private readonly PageDecoder _decoder = matrix.CreateDecoder(pageBytes: 1);
    private readonly byte[] _page = [0]; // Whether a linear code decodes does not depend on what was sent.

    public override int Cycle => matrix.Pages;

    public override void Reset() => _decoder.Reset();

    public override bool Receive(int position, SeededRandom random) =>
        _decoder.Add(position, _page, 0) == PageState.Complete;
}

/// <summary>The same carousel, into a decoder that can only peel.</summary>
internal sealed class PeeledLdpcScheme(ParityMatrix matrix) : Scheme
{
    private readonly int[][] _rows = matrix.Rows();
    private readonly Peeler _peeler = new(matrix.Pages);

    public override int Cycle => matrix.Pages;

    public override void Reset()
    {
        _peeler.Reset();
        foreach (int[] row in _rows)
            _peeler.Add(row);
    }

    public override bool Receive(int position, SeededRandom random)
    {
        _peeler.Add([position]);
        return _peeler.HasFirst(matrix.MessagePages);
    }
}

/// <summary>An LT fountain: each page is the XOR of a random few message pages.</summary>
internal sealed class LtScheme(RobustSoliton degrees, bool eliminate) : Scheme
{
    private readonly int[] _order = [.. Enumerable.Range(0, degrees.Pages)];
    private readonly Peeler _peeler = new(degrees.Pages);
    private BinarySpan _span = new(degrees.Pages);

    public override void Reset()
    {
        _peeler.Reset();
        _span = new BinarySpan(degrees.Pages);
    }

    public override bool Receive(int position, SeededRandom random)
    {
        int degree = degrees.Draw(random);
        for (int i = 0; i < degree; i++)
        {
            int pick = i + random.Next(_order.Length - i);
            (_order[i], _order[pick]) = (_order[pick], _order[i]);
        }

        if (eliminate)
            return _span.TryAdd(_order.AsSpan(0, degree)) && _span.Rank == degrees.Pages;
        _peeler.Add(_order.AsSpan(0, degree));
        return _peeler.HasFirst(degrees.Pages);
    }
}
