using System.CommandLine;
using Apsis.Host.Input;
using Apsis.Host.Polar.Codes;

namespace Apsis.Cli.Polar;

internal sealed class ConvertCommand : CliCommand
{
    private readonly CodeOutput _output = new();
    private readonly Argument<string> _file =
        Define.Input("file", "A parity-check matrix: up to 2048 lines of 0 and 1, with 8, 16, ... or 1024 columns.");
    private readonly Option<bool> _generator = Define.Flag("--generator", "The rows are codewords.");

    public ConvertCommand()
        : base(
            "design polar convert",
            "Write any linear code as a polar code with dynamic frozen bits.",
            "apsis design polar convert checks.txt -o mine.polar") => Add(_file, _generator, _output.Option);

    public override ExitCode Run(Invocation invocation)
    {
        string name = InputFile.NameOf(invocation.Get(_file));
        IReadOnlyList<bool[]> rows = MatrixFile.Read(name, TextFile.Lines(invocation.Get(_file)));
        CodeDesign code = invocation.Get(_generator)
            ? LinearCodes.FromGenerator(rows, rows[0].Length)
            : LinearCodes.FromParityChecks(rows, rows[0].Length);
        if (code.DataBits == 0)
            throw new InputException(name, "the only word of this code is zero");

        _output.Finish(invocation, code, CodeOutput.Summary(code));
        return ExitCode.Done;
    }
}
