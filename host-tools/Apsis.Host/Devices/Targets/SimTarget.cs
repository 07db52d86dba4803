namespace Apsis.Host.Devices.Targets;

/// <summary>The firmware in this process, behind the same wire protocol as any board.</summary>
internal sealed class SimTarget() : Target("sim")
{
    public override Device Open(string address, CancellationToken cancellation) =>
        new WireDevice(new InProcessLine(), LineTiming.Seconds(1, 600), cancellation).Connect();
}
