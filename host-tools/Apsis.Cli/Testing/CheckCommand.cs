using System.CommandLine;
using Apsis.Host.Devices;
using Apsis.Host.Input;
using Apsis.Host.Output;
using Apsis.Host.Vectors;

namespace Apsis.Cli.Testing;

internal sealed class CheckCommand : CliCommand
{
    private readonly Argument<string?> _file = new("file")
    {
        Description = "Vectors from `apsis vectors`. Without it, they are made from the seed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _target = Define.Target();
    private readonly Option<long> _seed = Define.Seed();
    private readonly Option<string[]> _suites = VectorsCommand.SuiteOption();
    private readonly Option<string?> _junit =
        Define.Written("--junit", "Also write this JUnit report.", OutputFile.CheckWritable);

    public CheckCommand()
        : base(
            "check",
            "Play test vectors against a target. Its answers must be right, and the same bytes as sim's.",
            "apsis check --target qemu",
            "apsis check vectors.jsonl --target serial:/dev/ttyACM0 --junit report.xml") =>
        Add(_file, _target, _seed, _suites, _junit);

    public override ExitCode Run(Invocation invocation)
    {
        string? junit = invocation.Get(_junit);
        IReadOnlyList<Vector> vectors = Load(invocation);
        List<VectorResult> results = [];
        string? deviceError = null;
        try
        {
            Play(invocation, vectors, results);
        }
        catch (DeviceException error)
        {
            Vector? playing = results.Count > 0 ? vectors.ElementAtOrDefault(results.Count) : null;
            deviceError = playing is null ? error.Message : $"{playing.Suite}, {playing.Case.Name}: {error.Message}";
        }

        Print(invocation, results);
        if (junit is not null)
            OutputFile.Write(junit, stream => JUnitReport.Write(stream, invocation.Get(_target), results, deviceError));
        if (deviceError is not null)
            throw new DeviceException(deviceError);
        int failed = results.Count(result => result.Mismatch is not null);
        invocation.Report.Say($"{results.Count - failed} passed, {failed} failed");
        return failed == 0 ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private static void Print(Invocation invocation, List<VectorResult> results)
    {
        foreach (IGrouping<string, VectorResult> suite in results.GroupBy(result => result.Vector.Suite))
        {
            VectorResult[] failed = [.. suite.Where(each => each.Mismatch is not null)];
            invocation.Report.Add(new Row
            {
                { "suite", suite.Key },
                { "passed", suite.Count() - failed.Length },
                { "failed", failed.Length },
            }.WithJsonOnly("mismatches", failed.Select(each => $"{each.Vector.Case.Name}: {each.Mismatch}")));
        }
    }

    private static string? FirstDifference(IReadOnlyList<Answer> sim, IReadOnlyList<Answer> target) =>
        sim.Zip(target).Index().Where(pair => pair.Item.First != pair.Item.Second)
            .Select(pair => $"answer {pair.Index} is {Show(pair.Item.Second)} but on sim {Show(pair.Item.First)}")
            .FirstOrDefault();

    private static string Show(Answer answer) => answer.Refusal ?? Convert.ToHexStringLower(answer.Body);

    private IReadOnlyList<Vector> Load(Invocation invocation)
    {
        IReadOnlyList<Suite> suites = Suite.Named(invocation.Get(_suites));
        if (invocation.Get(_file) is not { } path)
            return VectorFile.Generate(suites, invocation.Get(_seed));
        Vector[] chosen = [.. VectorFile.Read(path).Where(vector => suites.Any(suite => suite.Name == vector.Suite))];
        return chosen.Length > 0
            ? chosen
            : throw new InputException(InputFile.NameOf(path), "it has no case of that suite");
    }

    private void Play(Invocation invocation, IReadOnlyList<Vector> vectors, List<VectorResult> results)
    {
        using Device device = invocation.OpenDevice(_target);
        using Device sim = Device.Open("sim", invocation.Cancellation);
        using Progress progress = invocation.StartProgress("Checking", vectors.Count);
        foreach (var (played, onSim) in VectorPlayer.Play(device, vectors).Zip(VectorPlayer.Play(sim, vectors)))
        {
            string? mismatch = played.Mismatch ?? FirstDifference(onSim.Answers, played.Answers);
            VectorResult result = played with { Mismatch = mismatch };
            results.Add(result);
            if (result.Mismatch is not null)
                invocation.Note($"FAILED {result.Vector.Suite}, {result.Vector.Case.Name}: {result.Mismatch}");
            progress.Report(results.Count, result.Vector.Suite);
        }

        if (device is WireDevice { Recoveries: > 0 } wire)
            invocation.Note($"The board restarted {wire.Recoveries} times, and its job was restored each time.");
    }
}
