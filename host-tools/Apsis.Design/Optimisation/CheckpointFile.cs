using System.Text.Json;
using Apsis.Design.Correlation;
using Apsis.Host.Input;
using Apsis.Host.Output;
using Apsis.Host.Signals;

namespace Apsis.Design.Optimisation;

/// <summary>A checkpoint as two JSON lines: the format with its version, then the state.</summary>
internal static class CheckpointFile
{
    private const string Format = "apsis-checkpoint";
    private const int Version = 1;

    public static void Write(string path, Checkpoint checkpoint) => OutputFile.WriteText(path, text =>
    {
        (IReadOnlyList<byte[]> codes, int power, long seed, int? maxImbalance, long visits, long flips) = checkpoint;
        var state = new State(power, seed, maxImbalance, visits, flips, codes[0].Length, [.. codes.Select(Chips.Pack)]);
        text.WriteLine(JsonSerializer.Serialize(new Header(Format, Version), JsonFormat.Options));
        text.WriteLine(JsonSerializer.Serialize(state, JsonFormat.Options));
    });

    public static Checkpoint Read(string path)
    {
        TextLine[] lines = [.. TextFile.Lines(path).Where(line => line.Text.TrimStart().StartsWith('{')).Take(3)];
        if (lines is [] || !lines[0].Text.Contains(Format, StringComparison.OrdinalIgnoreCase))
            throw new InputException(InputFile.NameOf(path), 1, "this is not a checkpoint; --start takes a code table");
        FormatVersion.Check(lines[0], JsonFormat.ParseLine<Header>(lines[0]).Version, Version);
        if (lines.Length != 2)
            throw lines[^1].Error("a checkpoint has exactly one record after its header");

        State state = JsonFormat.ParseLine<State>(lines[1]);
        if (CodeOptimiser.SizeProblem(state.Codes.Length, state.Length) is { } problem)
            throw lines[1].Error(problem);
        if (state.Power is < 1 or > CostFunction.MaxPower || state.Visits is < 0 or > 1L << 60 || state.Flips < 0)
            throw lines[1].Error("the power or a count is out of range");
        if (state.Codes.Any(packed => packed?.Length != (state.Length + 7) / 8))
            throw lines[1].Error($"a code does not have {state.Length} chips");

        byte[][] codes = [.. state.Codes.Select(packed => Chips.Unpack(packed, state.Length))];
        return codes.Any(code => Math.Abs(FamilyAnalysis.Balance(code)) > state.MaxImbalance)
            ? throw lines[1].Error("a code is out of balance by more than max_imbalance")
            : new Checkpoint(codes, state.Power, state.Seed, state.MaxImbalance, state.Visits, state.Flips);
    }

    private sealed record Header(string Format, int Version);

    private sealed record State(
        int Power, long Seed, int? MaxImbalance, long Visits, long Flips, int Length, byte[][] Codes);
}
