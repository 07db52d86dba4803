using System.CommandLine;
using Apsis.Cli.Links;
using Apsis.Host.Links;
using Apsis.Host.Polar.Links;

namespace Apsis.Cli.Polar;

/// <summary>A command of <c>design polar</c> that starts from a code, named as its link is.</summary>
internal abstract class PolarCommand : CliCommand
{
    private readonly LinkOptions _linkOptions;
    private readonly Argument<string> _code =
        Define.Input("code", $"The code: {string.Join(", ", Families.Select(family => family.Syntax))}.");

    protected PolarCommand(string word, string description, params string[] examples)
        : base($"design polar {word}", description, examples)
    {
        Add(_code);
        _linkOptions = new LinkOptions(Definition, families: Families);
    }

    private static LinkFamily[] Families => [.. LinkCatalog.Families.OfType<PolarLinkFamily>()];

    public override ExitCode Run(Invocation invocation)
    {
        Run(invocation, PolarScheme.Of(_linkOptions.Describe(invocation.Parsed, invocation.Get(_code))));
        return ExitCode.Done;
    }

    protected static Option<double> EbN0Option(double usual) =>
        Define.Setting("--ebn0", usual, "Eb/N0 in decibels, -10 to 20.");

    protected abstract void Run(Invocation invocation, PolarScheme scheme);
}
