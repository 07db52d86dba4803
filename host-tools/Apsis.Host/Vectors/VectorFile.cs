using System.Text.Json;
using System.Text.Json.Nodes;
using Apsis.Host.Input;
using Apsis.Host.Output;

namespace Apsis.Host.Vectors;

/// <summary>A case, with the name of its suite.</summary>
internal sealed record Vector(string Suite, VectorCase Case);

/// <summary>The vector file: JSON Lines, a header and then one case per line.</summary>
internal static class VectorFile
{
    public const int Version = 1;
    public const int MaxCases = 100_000;
    private const string FormatName = "apsis-vectors";

    public static IReadOnlyList<Vector> Generate(IEnumerable<Suite> suites, long seed) =>
        [.. suites.SelectMany(suite => suite.Cases(seed).Select(each => new Vector(suite.Name, each)))];

    public static void Write(TextWriter text, IReadOnlyList<Vector> vectors, long seed)
    {
        var header = new Header(FormatName, Version, seed, vectors.Count);
        text.WriteLine(JsonSerializer.Serialize(header, JsonFormat.Options));
        foreach (Vector vector in vectors)
        {
            JsonObject fields = JsonSerializer.SerializeToNode<object>(vector.Case, JsonFormat.Options)!.AsObject();
            fields.Insert(0, "suite", vector.Suite);
            text.WriteLine(fields.ToJsonString(JsonFormat.Options));
        }
    }

    public static IReadOnlyList<Vector> Read(string path)
    {
        Header? header = null;
        List<Vector> vectors = [];
        TextLine last = new(InputFile.NameOf(path), 1, "");
        foreach (TextLine line in TextFile.Lines(path).Where(line => !line.IsBlankOrComment))
        {
            last = line;
            if (header is null)
                header = line.Text.TrimStart().StartsWith('{') ? ReadHeader(line) : null;
            else if (vectors.Count < header.Cases)
                vectors.Add(ReadVector(line));
            else
                throw line.Error($"more cases than the {header.Cases} that the header counts");
        }

        if (header is null)
            throw new InputException(last.File, 1, "this is not a vector file; `apsis vectors` writes one");
        return vectors.Count == header.Cases
            ? vectors
            : throw last.Error($"cut short: {vectors.Count} cases of the {header.Cases} that the header counts");
    }

    private static Header ReadHeader(TextLine line)
    {
        if (!line.Text.Contains(FormatName, StringComparison.OrdinalIgnoreCase))
            throw line.Error("this is not a vector file; `apsis vectors` writes one");
        Header header = JsonFormat.ParseLine<Header>(line);
        FormatVersion.Check(line, header.Version, Version);
        return header.Cases is >= 1 and <= MaxCases ? header : throw line.Error($"a file holds 1 to {MaxCases} cases");
    }

    private static Vector ReadVector(TextLine line)
    {
        string name = JsonFormat.ParseLine<SuiteField>(line).Suite;
        Suite suite = Suite.Find(name) ?? throw line.Error(Suite.Unknown(name));
        try
        {
            var vectorCase = (VectorCase)JsonFormat.ParseLine(line, suite.CaseType);
            _ = vectorCase.Requests().Count();
            return new Vector(suite.Name, vectorCase);
        }
        catch (Exception error) when (error is SystemException
            || (error is InputException && !error.Message.StartsWith(line.File, StringComparison.Ordinal)))
        {
            // An edited file can hold any values, and a case's fields are only checked by being used.
            throw line.Error($"the case's fields do not fit together: {error.Message}");
        }
    }

    private sealed record Header(string Format, int Version, long Seed, int Cases);

    private sealed record SuiteField(string Suite);
}
