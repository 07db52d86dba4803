using System.Text.Json;
using Apsis.Host.Input;
using Apsis.Host.Output;

namespace Apsis.Host.Simulation;

/// <summary>Stored results: JSON Lines, in which each line stands alone, so files may be joined.</summary>
internal static class SimulationFile
{
    public const string FormatName = "apsis-simulation";
    public const int Version = 1;
    private const long MaxCount = 1L << 53;

    public static void Write(TextWriter text, IEnumerable<SimulationResult> results)
    {
        foreach (SimulationResult result in results)
        {
            var fields = new OrderedDictionary<string, object>(
                result.Fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));
            text.WriteLine(JsonSerializer.Serialize(fields, JsonFormat.Options));
        }
    }

    public static void WriteCsv(TextWriter text, IReadOnlyList<SimulationResult> results)
    {
        foreach ((int index, SimulationResult result) in results.Index())
        {
            var fields = result.Fields.Where(field => field.Value is not Array).ToArray();
            if (index == 0)
                text.WriteLine(CsvText.Row(fields.Select(field => field.Name)));
            text.WriteLine(CsvText.Row(fields.Select(field => field.Value)));
        }
    }

    /// <summary>Adds up the results for the same code and channel, from shards or from different seeds.</summary>
    /// <param name="warn">Hears of shards that are missing.</param>
    public static IReadOnlyList<SimulationResult> Merge(IEnumerable<string> paths, Action<string> warn) =>
    [
        .. paths.SelectMany(Read)
            .GroupBy(each => (each.Result.Code, each.Result.Channel, each.Result.Parameter))
            .Select(point => Sum([.. point], warn)),
    ];

    private static SimulationResult Sum((SimulationResult Result, TextLine Line)[] parts, Action<string> warn)
    {
        Dictionary<long, int> shardsOfSeed = [];
        HashSet<RunSource> sources = [];
        foreach ((SimulationResult result, TextLine line) in parts)
        {
            if (!result.Sources.All(source => sources.Add(source)
                && (shardsOfSeed.TryAdd(source.Seed, source.Shards) || shardsOfSeed[source.Seed] == source.Shards)))
                throw line.Error(
                    "these frames are counted already: merge each shard once, or runs with different seeds");
        }

        SimulationResult first = parts[0].Result;
        string point = $"{first.Code} on {first.Channel} at {first.Parameter}";
        foreach ((long seed, int present) in sources.CountBy(source => source.Seed))
        {
            if (present < shardsOfSeed[seed])
                warn($"{point}: only {present} of {shardsOfSeed[seed]} shards");
        }

        ErrorCounts total = parts.Aggregate(default(ErrorCounts), (sum, part) => sum + part.Result.Counts);
        return first with { Counts = total, Sources = [.. sources] };
    }

    private static List<(SimulationResult Result, TextLine Line)> Read(string path)
    {
        List<(SimulationResult, TextLine)> results = [.. TextFile.Lines(path)
            .Where(line => !line.IsBlankOrComment)
            .SkipWhile(line => !line.Text.TrimStart().StartsWith('{'))
            .Select(line => (Parse(line), line))];
        return results.Count > 0
            ? results : throw new InputException(InputFile.NameOf(path), 1, "no results of `apsis simulate`");
    }

    private static SimulationResult Parse(TextLine line)
    {
        if (!line.Text.Contains(FormatName, StringComparison.OrdinalIgnoreCase))
            throw line.Error("this is not a result of `apsis simulate`");
        FormatVersion.Check(line, JsonFormat.ParseLine<VersionField>(line).Version, Version);

        Stored stored = JsonFormat.ParseLine<Stored>(line);
        bool possible =
            stored is { DataBits: > 0, Frames: > 0 and < MaxCount, BitErrors: >= 0 and < MaxCount, Undetected: >= 0 }
            && stored.DataBits <= stored.FrameBits
            && stored.Undetected <= stored.FrameErrors && stored.FrameErrors <= stored.Frames
            && stored.Sources.Length > 0
            && stored.Sources.All(source => source is not null && new Shard(source.Shard, source.Shards).IsValid);
        var counts = new ErrorCounts(stored.Frames, stored.FrameErrors, stored.BitErrors, stored.Undetected);
        string channel = stored.Channel.Trim().ToLowerInvariant();
        return possible
            ? new(stored.Code, stored.DataBits, stored.FrameBits, channel, stored.Parameter, counts, stored.Sources)
            : throw line.Error("these counts are impossible");
    }

    private sealed record VersionField(int Version);

    private sealed record Stored(
        string Code, int DataBits, int FrameBits, string Channel, double Parameter,
        long Frames, long FrameErrors, long BitErrors, long Undetected, RunSource[] Sources);
}
