using Apsis.Host.Polar.Links;
using Apsis.Polar;

namespace Apsis.Cli.Polar;

internal sealed class ConstructCommand : PolarCommand
{
    private readonly CodeOutput _output = new();

    public ConstructCommand()
        : base(
            "construct",
            "Build a code, and show its frozen set and its decoder's memory and bound on work.",
            "apsis design polar construct polar:128,64 --profile gaussian --design-ebn0 3",
            "apsis design polar construct ebch:128,64 --decoder inactivation -o ebch.polar") => Add(_output.Option);

    protected override void Run(Invocation invocation, PolarScheme scheme)
    {
        PolarDecoder decoder = scheme.CreateLink().Decoder;
        Row row = CodeOutput.Summary(scheme.Code);
        row.Add("decoder", scheme.Decoder.Kind);
        row.Add("memory_bytes", decoder.MemoryBytes + decoder.Code.MemoryBytes);
        row.Add("max_work", decoder.MaxWork);
        row.Add("work_unit", scheme.Decoder.WorkUnit);
        _output.Finish(invocation, scheme.Code, row);
    }
}
