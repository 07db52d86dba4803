using Apsis.Host.Fec;

namespace Apsis.Host.Links.Reference;

/// <summary>A codeword inside a frame.</summary>
/// <param name="Symbols">The first bit of each of its symbols.</param>
/// <param name="Radius">The wrong symbols that it is sure to correct.</param>
/// <param name="Counted">Whether its corrections are among those that the link reports.</param>
internal sealed record FrameWord(int[] Symbols, int SymbolBits, int Radius, bool Counted = true)
{
    public static FrameWord OfBits(int first, int count, int radius) =>
        new([.. Enumerable.Range(first, count)], 1, radius);

    public static FrameWord OfBytes(IEnumerable<int> bytes, int radius) =>
        new([.. bytes.Select(at => 8 * at)], 8, radius);
}

/// <summary>A transmitter that shares nothing with the firmware. Its arrays hold one bit to an entry.</summary>
/// <param name="Link">The same link, as <see cref="LinkCatalog.Parse"/> reads it.</param>
/// <param name="NewData">Draws data that the link can carry.</param>
/// <param name="Encode">Gives the frame for data, without a marker.</param>
/// <param name="Words">Gives the codewords in a frame of so many bits.</param>
internal sealed record ReferenceLink(
    string Link, Func<SeededRandom, int[]> NewData, Func<int[], int[]> Encode, Func<int, FrameWord[]> Words)
{
    /// <summary>Whether a frame with one error too many in its first word lies near no other codeword.</summary>
    /// <remarks>The default suits codes whose distance ensures it, or whose length makes it all but certain.</remarks>
    public Func<int[], bool> Undecodable { get; init; } = _ => true;

    /// <summary>The corrections that a decoder reports for data even without errors.</summary>
    public Func<int[], int> UnsentSymbols { get; init; } = _ => 0;

    /// <summary>The frame with errors in each word, and how many of them the link should count.</summary>
    public (int[] Received, int Errors) Damage(SeededRandom random, int[] frame, Func<FrameWord, int> errorsIn)
    {
        int errors = 0;
        foreach (FrameWord word in Words(frame.Length))
        {
            int count = errorsIn(word);
            frame = Damage(random, frame, word, count);
            errors += word.Counted ? count : 0;
        }

        return (frame, errors);
    }

    /// <summary>The frame with damage that a decoder must report as a failure.</summary>
    public int[] Ruin(SeededRandom random, int[] frame)
    {
        FrameWord word = Words(frame.Length)[0];
        return Enumerable.Range(0, 1000).Select(_ => Damage(random, frame, word, word.Radius + 1)).First(Undecodable);
    }

    private static int[] Damage(SeededRandom random, int[] frame, FrameWord word, int count) => BitList.Flip(
        frame,
        random.Distinct(count, word.Symbols.Length).SelectMany(symbol => random
            .Distinct(random.Next(1, word.SymbolBits + 1), word.SymbolBits)
            .Select(bit => word.Symbols[symbol] + bit)));
}
