using Apsis.Host.Devices;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Formats;
using Apsis.Host.Time;

namespace Apsis.Cli.Orbits;

internal sealed class ConvertCommand : AlmanacCommand
{
    private readonly TimeOptions _time =
        new("A time near the almanacs, to settle a truncated week and choose between records");
    private readonly AlmanacOutput _output = new();

    public ConvertCommand()
        : base(
            "almanac convert",
            "Merge almanacs and write them in another format.",
            "apsis almanac convert current.sem --to yuma",
            "apsis almanac convert brdc0010.22n --at 2022-01-01T12:00 --output gps.agp") =>
        Add([.. _output.Symbols, _time.At, _time.Scale]);

    protected override void Run(Invocation invocation, Lazy<Device> device)
    {
        Instant near = _time.GetTime(invocation);
        WritableFormat format = _output.Check(invocation);
        AlmanacSet almanacs = Read(invocation, device, near);
        IReadOnlyList<Orbit> written = _output.Write(invocation, format, almanacs.Orbits);

        // The warning gives the epoch, so a week that was put in the wrong era does not pass unseen.
        almanacs.Where(written.Contains).WarnIfStale(invocation.Warn, near);
        if (_output.PathOf(invocation) != "-")
        {
            invocation.Report.Add(new Row
            {
                { "file", _output.PathOf(invocation) },
                { "format", format.Name },
                { "satellites", written.Count },
                { "epoch", written.MaxBy(orbit => orbit.Epoch.Ticks)!.Epoch.ToString(_time.GetScale(invocation)) },
            });
        }
    }
}
