using System.CommandLine;
using Apsis.Design.Polar;
using Apsis.Host.Input;
using Apsis.Host.Polar.Codes;
using Apsis.Host.Polar.Links;

namespace Apsis.Cli.Polar;

internal sealed class ProfileCommand : PolarCommand
{
    private readonly CodeOutput _output = new();
    private readonly Option<int> _candidates = Define.Setting(
        "--candidates", 4, $"Positions on each side of the exchange, 0 to {RateProfiler.MaxCandidates}.");

    public ProfileCommand()
        : base(
            "profile",
            "Score a PAC rate profile, and search near the Reed-Muller profile for the best score.",
            "apsis design polar profile pac:128,64 --convolution 177") => Add(_candidates, _output.Option);

    protected override void Run(Invocation invocation, PolarScheme scheme)
    {
        CodeDesign code = scheme.Code;
        if (code.Dependencies.Count > 0)
            throw new InputException("the score is for a convolution without feedback, not for dynamic frozen bits");

        RateProfiler profiler = new(code);
        bool[] best =
            profiler.Optimise(code.Positions.Length, invocation.Get(_candidates, 0, RateProfiler.MaxCandidates));
        if (code.Systematic && !InformationSets.IsClosedUpwards(best))
            throw new InputException("the best profile does not allow systematic encoding; drop --systematic");

        Row scores = new()
        {
            { "given_score", profiler.Score(code.Information), "F3" },
            { "score", profiler.Score(best), "F3" },
        };
        _output.Finish(invocation, code with { Information = best }, scores);
    }
}
