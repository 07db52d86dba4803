using System.CommandLine;
using Apsis.Host.Vectors;

namespace Apsis.Cli.Testing;

internal sealed class VectorsCommand : CliCommand
{
    private readonly Option<long> _seed = Define.Seed();
    private readonly Option<string[]> _suites = SuiteOption();
    private readonly Option<string?> _output = Define.OutputOrStandard();

    public VectorsCommand()
        : base(
            "vectors",
            "Write test vectors, with expected values from the host's reference models.",
            "apsis vectors --seed 7 --output vectors.jsonl") => Add(_seed, _suites, _output);

    public static Option<string[]> SuiteOption() =>
        Define.Optional<string[]>("--suite", $"Only this suite; may be repeated. There are {Suite.Names}.");

    public override ExitCode Run(Invocation invocation)
    {
        long seed = invocation.Get(_seed);
        IReadOnlyList<Vector> vectors = VectorFile.Generate(Suite.Named(invocation.Get(_suites)), seed);
        invocation.WriteTextOutput(invocation.Get(_output)!, text => VectorFile.Write(text, vectors, seed));
        if (invocation.Get(_output) != "-")
        {
            foreach ((string suite, int cases) in vectors.CountBy(vector => vector.Suite))
                invocation.Report.Add(new Row { { "suite", suite }, { "cases", cases } });
        }

        return ExitCode.Done;
    }
}
