using Apsis.Fec.Has;
using Apsis.Host.Input;
using Apsis.Host.Links.Streams;

namespace Apsis.Host.Links.Has;

/// <summary>Texts of Galileo E6-B pages, one on a line, in the layouts that receivers' tools write.</summary>
internal static class HasPageFile
{
    private const int SecondsPerWeek = 604_800;
    private const int PageDigits = 2 * HasPage.Bytes;
    private const int MaxPageDigits = 128;

    /// <summary>Reads cssrlib's columns, Pocket SDR's <c>$CNAV</c> records, or bare hex.</summary>
    /// <remarks>A Pocket SDR log may hold other records. Bare pages have no time, so each counts as a second.</remarks>
    public static IEnumerable<TimedPage> Read(string path)
    {
        int count = 0;
        foreach ((TextLine line, string[] fields) in HexLines.Rows(path, IsData))
        {
            if (fields[0].StartsWith('$'))
            {
                if (!Is(fields[0], "$CNAV") || (fields.Length > 3 && !fields.Any(field => Is(field, "E6B"))))
                    continue;
                yield return fields.Length >= 5
                    ? new TimedPage((int)line.ParseNumber(fields[1], "the time", 0, int.MaxValue), Page(line, fields[^1]))
                    : throw line.Error("this record is cut short; it should read $CNAV,seconds,E6B,PRN,hex");
            }
            else if (fields.Length == 6 && fields[^1].Length > fields[..^1].Sum(field => field.Length))
            {
                int week = line.ParseInteger(fields[0], "the week", 0, 9999);
                int seconds = (int)line.ParseNumber(fields[1], "the time of week", 0, SecondsPerWeek);
                yield return new TimedPage(unchecked((week * SecondsPerWeek) + seconds), Page(line, fields[^1]));
            }
            else
            {
                yield return new TimedPage(count, Page(line, string.Join(' ', fields)));
            }

            count++;
        }

        if (count == 0)
            throw new InputException(InputFile.NameOf(path), "there are no E6-B pages in it");
    }

    /// <summary>A page as a Pocket SDR record.</summary>
    public static string Format(TimedPage page) => $"$CNAV,{page.Seconds},E6B,1,{Convert.ToHexString(page.Bytes)}";

    private static bool Is(string field, string word) => field.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static bool IsData(string[] fields) =>
        fields[0].StartsWith('$') || HexLines.LooksLikeHex(string.Concat(fields));

    private static byte[] Page(TextLine line, string text) =>
        Hex.Digits(text) is { Length: >= PageDigits and <= MaxPageDigits } digits
            ? Convert.FromHexString(digits.AsSpan(0, PageDigits))
            : throw line.Error(
                $"{InputException.Quote(text)} is not an E6-B page, which has {PageDigits} to {MaxPageDigits} hex digits");
}
