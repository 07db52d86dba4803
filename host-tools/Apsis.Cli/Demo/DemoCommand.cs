using System.CommandLine;
using Apsis.Host;
using Apsis.Host.Devices;

namespace Apsis.Cli.Demo;

internal sealed class DemoCommand : CliCommand
{
    private readonly Option<string> _target = Define.Target();
    private readonly Option<long> _seed = Define.Seed();

    public DemoCommand()
        : base(
            "demo",
            "Watch the firmware repair packets, lock a secondary code and say where the satellites are.",
            "apsis demo --target qemu") => Add(_target, _seed);

    public override ExitCode Run(Invocation invocation)
    {
        using Device device = invocation.OpenDevice(_target);
        invocation.Report.Say($"Apsis firmware on {invocation.Get(_target)} ({device.Describe().Runtime} runtime)");
        var stage = new DemoStage(device, invocation.Report, new SeededRandom(invocation.Get(_seed)));
        bool allRight = true;
        foreach ((int index, DemoScene scene) in Catalog.Of<DemoScene>().OrderBy(scene => scene.Order).Index())
        {
            invocation.Report.Say();
            invocation.Report.Say($"{index + 1}. {scene.Title}");
            if (scene.Play(stage))
                continue;
            invocation.Note($"FAILED: the board's answer was wrong in \"{scene.Title}\"");
            allRight = false;
        }

        return allRight ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
