namespace Apsis.Design.LinkLayer;

/// <summary>Tracks which pages peeling alone would recover from sums of pages, without their contents.</summary>
internal sealed class Peeler(int pages)
{
    private readonly bool[] _known = new bool[pages];
    private readonly List<int>[] _sumsOfPage = [.. Enumerable.Range(0, pages).Select(_ => new List<int>())];
    private readonly List<(int Missing, int Xor)> _sums = []; // The XOR of the missing pages names the last one left.
    private readonly Stack<int> _ready = [];

    public void Reset()
    {
        Array.Clear(_known);
        _sums.Clear();
        foreach (List<int> sums in _sumsOfPage)
            sums.Clear();
    }

    public bool HasFirst(int count) => !_known.AsSpan(0, count).Contains(false);

    /// <summary>Notes that the XOR of these distinct pages is known.</summary>
    public void Add(ReadOnlySpan<int> terms)
    {
        (int missing, int xor) = (0, 0);
        foreach (int page in terms)
        {
            if (_known[page])
                continue;
            (missing, xor) = (missing + 1, xor ^ page);
            _sumsOfPage[page].Add(_sums.Count);
        }

        _ready.Push(_sums.Count);
        _sums.Add((missing, xor));
        while (_ready.TryPop(out int ready))
        {
            if (_sums[ready] is not (1, int page))
                continue;
            _known[page] = true;
            foreach (int sum in _sumsOfPage[page])
            {
                _sums[sum] = (_sums[sum].Missing - 1, _sums[sum].Xor ^ page);
                _ready.Push(sum);
            }
        }
    }
}
