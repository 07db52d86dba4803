using Apsis.Fec;

namespace Apsis.Host.Links.Families;

/// <summary>A call to a pager.</summary>
/// <param name="Text">Digits for function 0, otherwise ASCII without control characters.</param>
internal sealed record PagerMessage(int Address, int Function, string Text)
{
    public override string ToString() => $"{Address}/{Function} \"{Text}\"";
}

/// <summary>Joins the words of POCSAG batches into messages (ITU-R M.584), which may span batches.</summary>
internal sealed class PagerMessages
{
    public const int BatchWords = 16;

    private const int WordBits = 21;
    private const int TextBits = 20;
    private const int Idle = 0x7A89C197 >> 11;
    private const int MaxMessageBits = 1 << 16;
    private const string Digits = "0123456789*U -)(";

    private readonly List<int> _bits = [];
    private PagerMessage? _open;

    /// <summary>The messages that end in this batch. A failed batch loses the one under way.</summary>
    public PagerMessage[] Add(DecodedFrame batch)
    {
        if (batch.Failed)
        {
            _open = null;
            return [];
        }

        var ended = new List<PagerMessage>();
        for (int place = 0; place < BatchWords; place++)
        {
            int word = Bits.Read(batch.Data, place * WordBits, WordBits);
            if (word >> TextBits == 1)
            {
                if (_bits.Count < MaxMessageBits)
                    _bits.AddRange(Enumerable.Range(1, TextBits).Select(i => (word >> (TextBits - i)) & 1));
                continue;
            }

            if (_open is not null)
                ended.Add(_open with { Text = _open.Function == 0 ? Numeric() : Alphanumeric() });
            _bits.Clear();

            // The low three bits of an address are not sent: they are the pair of words that it stands in.
            _open = word == Idle ? null : new PagerMessage(((word >> 2) << 3) | (place / 2), word & 3, "");
        }

        return [.. ended];
    }

    private string Numeric() => string.Concat(Symbols(4).Select(digit => Digits[digit])).TrimEnd();

    private string Alphanumeric() =>
        string.Concat(Symbols(7).Select(code => (char)code).Where(letter => !char.IsControl(letter)));

    // Characters are sent lowest bit first.
    private IEnumerable<int> Symbols(int width) => _bits.Chunk(width)
        .Where(group => group.Length == width)
        .Select(group => group.Select((bit, i) => bit << i).Sum());
}
