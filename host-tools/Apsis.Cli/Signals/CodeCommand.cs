using System.CommandLine;
using Apsis.Host.Devices;
using Apsis.Host.Input;
using Apsis.Host.Signals;
using Apsis.Signals.Codes;

namespace Apsis.Cli.Signals;

internal sealed class CodeCommand : CliCommand
{
    private readonly Argument<string> _name = Define.Input("signal", $"One of {CodeCatalog.Names}.");
    private readonly Option<string[]> _prns = SignalOptions.PrnListOption();
    private readonly Option<string?> _table = SignalOptions.TableOption();
    private readonly Option<string> _target = Define.Target();
    private readonly Option<bool> _secondary = Define.Flag("--secondary", "The signal's secondary code.");
    private readonly Option<string?> _output =
        Define.Output("Write a code table to this file, or to standard output for -.");

    public CodeCommand()
        : base(
            "code",
            "Print or export spreading and secondary codes, as the firmware generates them.",
            "apsis code gps-l1ca --prn 1",
            "apsis code gal-e5aq --secondary --output cs100.csv") =>
        Add(_name, _prns, _secondary, _table, _output, _target);

    public override ExitCode Run(Invocation invocation)
    {
        string name = Signal.Normalise(invocation.Get(_name));
        var codes = SignalCodes.Open(invocation.Get(_name), invocation.Get(_table));
        Signal? signal = codes.KnownSignal;
        bool secondary = invocation.Get(_secondary) || signal is null;
        int[] prns = SignalOptions.Prns(invocation, _prns)
            ?? [.. signal is null ? Enumerable.Range(1, CodeGenerator.Count(CodeCatalog.FamilyOf(name))) : codes.Prns];

        Func<int, CodeSource> sourceOf = secondary ? prn => codes.SecondarySource(prn) : codes.PrimarySource;
        (int Prn, CodeSource Source)[] sources = [.. prns.Select(prn => (prn, sourceOf(prn)))];
        if (!invocation.Has(_prns))
            sources = [.. sources.Where(each => each.Source.Exists)];
        if (sources.Length == 0 || !sources.All(each => each.Source.Exists))
        {
            string where = signal!.Secondary == CodeFamily.None ? "" : " on its geostationary satellites";
            throw new InputException($"{name} has no secondary code{where}");
        }

        using Device device = invocation.OpenDevice(_target);
        IEnumerable<byte[]> chips = device.Play(sources.SelectMany(each => SignalRequests.Generate(each.Source)))
            .Select(answer => answer.Read()).Chunk(2).Select(pair => SignalRequests.ReadCode(pair[1]));
        var table = new CodeTable(chips.Select((code, n) => new Code(sources[n].Prn, code)));

        if (invocation.Get(_output) is { } path)
        {
            string origin = signal is not null && secondary ? $"{name} secondary" : name;
            invocation.WriteTextOutput(path, text => CodeTableFile.Write(text, table, origin));
            return ExitCode.Done;
        }
        foreach (Code code in table.Codes)
        {
            string text = Chips.ToText(code.Chips);
            invocation.Report.Add(new Row { { "prn", code.Prn }, { "length", text.Length }, { "chips", text } });
        }
        return ExitCode.Done;
    }
}
