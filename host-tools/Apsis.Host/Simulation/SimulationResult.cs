namespace Apsis.Host.Simulation;

/// <summary>The errors of one code at one point of a channel.</summary>
/// <param name="Sources">The runs that were added up: one, unless results were merged.</param>
internal sealed record SimulationResult(
    string Code, int DataBits, int FrameBits, string Channel, double Parameter, ErrorCounts Counts, RunSource[] Sources)
{
    public double BitErrorRate => (double)Counts.BitErrors / Counts.Frames / DataBits;

    /// <summary>
    /// Every field by name, in the order of all outputs, with how a table shows it (null: it does not).
    /// </summary>
    public (string Name, object Value, string? Format)[] Fields =>
    [
        ("format", SimulationFile.FormatName, null),
        ("version", SimulationFile.Version, null),
        ("code", Code, ""),
        ("data_bits", DataBits, null),
        ("frame_bits", FrameBits, null),
        ("channel", Channel, ""),
        ("parameter", Parameter, "G"),
        ("frames", Counts.Frames, "D"),
        ("frame_errors", Counts.FrameErrors, "D"),
        ("bit_errors", Counts.BitErrors, "D"),
        ("undetected", Counts.Undetected, "D"),
        ("fer", Counts.FrameErrorRate, "0.00e0"),
        ("fer_low", Counts.Interval.Low, "0.00e0"),
        ("fer_high", Counts.Interval.High, "0.00e0"),
        ("ber", BitErrorRate, "0.00e0"),
        ("sources", Sources, null),
    ];
}

/// <summary>Which random frames a run used, so that a merge never counts the same ones twice.</summary>
internal sealed record RunSource(long Seed, int Shard, int Shards);
