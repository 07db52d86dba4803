using Apsis.Host.Input;

namespace Apsis.Host.Links.Streams;

/// <summary>The data for one frame, and where in the user's file it stood.</summary>
internal sealed record Payload(byte[] Data, string Place)
{
    public InputException Error(string cause) => new($"{Place}: {cause}");
}

/// <summary>Cuts a file into the data of frames.</summary>
internal static class Payloads
{
    /// <summary>One payload for each line of hex.</summary>
    /// <param name="column">The field that holds it, counted from 1; null for the whole line.</param>
    public static IEnumerable<Payload> FromLines(string path, int? column, int dataBits) =>
        HexLines.Read(path, column, dataBits)
            .Select(row => new Payload(row.Bytes, $"{row.Line.File}, line {row.Line.Number}"));

    /// <summary>Pieces of a binary file; the last may be short.</summary>
    public static IEnumerable<Payload> FromBytes(string path, int size)
    {
        using Stream input = InputFile.Open(path);
        var piece = new byte[size];
        long offset = 0;
        for (int count; (count = input.ReadAtLeast(piece, size, throwOnEndOfStream: false)) > 0; offset += count)
            yield return new Payload(piece[..count], $"{InputFile.NameOf(path)}, byte {offset}");
        if (offset == 0)
            throw new InputException(InputFile.NameOf(path), "there is no data in it");
    }
}
