using System.Numerics;

namespace Apsis.Host.Pages;

/// <summary>The textbook way with a page code: solve the checks as linear equations. Also the host's encoder.</summary>
internal static class PageCodeModel
{
    /// <summary>Cuts a message into pages and appends parity pages; null if the matrix leaves those open.</summary>
    public static byte[][]? Encode(ParityMatrix matrix, byte[] message) =>
        Solve(matrix, message.Chunk(message.Length / matrix.MessagePages).Index().ToDictionary());

    /// <summary>Every page of the code, or null if those given (at least one) leave any open.</summary>
    public static byte[][]? Solve(ParityMatrix matrix, IReadOnlyDictionary<int, byte[]> given)
    {
        // An equation is a number: a bit for each missing page, and above those the value that they add up to.
        int[] missing = [.. Enumerable.Range(0, matrix.Pages).Except(given.Keys)];
        var terms = new BigInteger[matrix.Pages];
        foreach ((int page, byte[] bytes) in given)
            terms[page] = new BigInteger(bytes, isUnsigned: true) << missing.Length;
        foreach ((int unknown, int page) in missing.Index())
            terms[page] = BigInteger.One << unknown;
        BigInteger[] equations =
            [.. matrix.Rows().Select(row => row.Aggregate(BigInteger.Zero, (sum, page) => sum ^ terms[page]))];

        var pages = new Dictionary<int, byte[]>(given);
        for (int unknown = 0; unknown < missing.Length; unknown++)
        {
            BigInteger bit = BigInteger.One << unknown;
            int found = Array.FindIndex(equations, unknown, equation => !(equation & bit).IsZero);
            if (found < 0)
                return null;
            BigInteger pivot = equations[found];
            equations[found] = equations[unknown];
            equations = Array.ConvertAll(equations, equation => (equation & bit).IsZero ? equation : equation ^ pivot);
            equations[unknown] = pivot;
        }

        foreach ((int unknown, int page) in missing.Index())
        {
            pages[page] = new byte[given.Values.First().Length];
            (equations[unknown] >> missing.Length).ToByteArray(isUnsigned: true).CopyTo(pages[page], 0);
        }

        return [.. pages.OrderBy(page => page.Key).Select(page => page.Value)];
    }
}
