using Apsis.Fec.Has;
using Apsis.Host.Input;
using Apsis.Host.Links.Streams;
using Apsis.Orbits;

namespace Apsis.Host.Links.Has;

/// <summary>Texts of Galileo E6-B pages, one on a line, in the layouts that receivers' tools write.</summary>
internal static class HasPageFile
{
    private const int PageDigits = 2 * HasPage.Bytes;
    private const int MaxPageDigits = 128;

    /// <summary>Reads cssrlib's columns, Pocket SDR's <c>$CNAV</c> records, bare hex, or IDs and bodies.</summary>
    /// <param name="note">Is told what had to be assumed.</param>
    public static IEnumerable<TimedPage> Read(string path, Action<string> note)
    {
        var bodies = new List<(TextLine Line, int PageId, byte[] Body)>();
        int count = 0;
        foreach ((TextLine line, string[] fields) in HexLines.Rows(path, IsData))
        {
            if (count == 0 && fields is [{ Length: <= 3 } id, var hex] &&
                Hex.Digits(hex)?.Length == 2 * HasPage.BodyBytes)
            {
                bodies.Add((line, line.ParseInteger(id, "the page ID", 1, 255), line.ParseHex(hex)));
                if (bodies.Count > HasPage.MaxMessagePages)
                    throw line.Error($"pages without headers are one message, so at most {HasPage.MaxMessagePages}");
            }
            else if (bodies.Count > 0)
            {
                throw line.Error($"expected a page ID and {HasPage.BodyBytes} bytes in hex, as on the lines before");
            }
            else if (ReadPage(line, fields, count) is { } page)
            {
                count++;
                yield return page;
            }
        }

        if (bodies.Count > 0)
            note($"the pages have no headers, so they are taken for one message of {bodies.Count} pages");
        else if (count == 0)
            throw new InputException(InputFile.NameOf(path), "there are no E6-B pages in it");
        foreach ((TextLine line, int pageId, byte[] body) in bodies)
            yield return Wrap(line, pageId, body, bodies.Count);
    }

    /// <summary>A page as a Pocket SDR record.</summary>
    public static string Format(TimedPage page) => $"$CNAV,{page.Seconds},E6B,1,{Convert.ToHexString(page.Bytes)}";

    private static bool Is(string field, string word) => field.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static bool IsData(string[] fields) =>
        fields[0].StartsWith('$') || HexLines.LooksLikeHex(string.Concat(fields)) ||
        fields.Take(5).Count(field => field.All(char.IsAsciiDigit)) == 5;

    // Null for the other records of a Pocket SDR log. Bare pages have no time, so each counts as a second.
    private static TimedPage? ReadPage(TextLine line, string[] fields, int index)
    {
        if (fields[0].StartsWith('$'))
        {
            if (!Is(fields[0], "$CNAV") || (fields.Length >= 5 && !fields.Any(field => Is(field, "E6B"))))
                return null;
            return fields.Length >= 5
                ? new TimedPage((int)line.ParseNumber(fields[1], "the time", 0, int.MaxValue), Page(line, fields[^1]))
                : throw line.Error("this record is cut short; it should read $CNAV,seconds,E6B,PRN,hex");
        }

        // Six fields might also be one page in groups of digits, but then the last would not be the longest by far.
        if (fields.Length != 6 || fields[^1].Length <= fields[..^1].Sum(field => field.Length))
            return new TimedPage(index, Page(line, string.Join(' ', fields)));

        int week = line.ParseInteger(fields[0], "the week", 0, 9999);
        int seconds = (int)line.ParseNumber(fields[1], "the time of week", 0, GpsTime.SecondsPerWeek);
        return new TimedPage(unchecked((week * GpsTime.SecondsPerWeek) + seconds), Page(line, fields[^1]));
    }

    private static byte[] Page(TextLine line, string text) =>
        Hex.Digits(text) is { Length: >= PageDigits and <= MaxPageDigits } digits
            ? Convert.FromHexString(digits.AsSpan(0, PageDigits))
            : throw line.Error($"{InputException.Quote(text)} is not a page of " +
                $"{PageDigits} to {MaxPageDigits} hex digits");

    private static TimedPage Wrap(TextLine line, int pageId, byte[] body, int size)
    {
        if (!HasPage.Exists(pageId, size))
            throw line.Error($"a message of {size} pages has no page {pageId}, so some pages are missing");
        var page = new byte[HasPage.Bytes];
        new HasEncoder().Wrap(body, size, 0, pageId, page);
        return new TimedPage(0, page);
    }
}
