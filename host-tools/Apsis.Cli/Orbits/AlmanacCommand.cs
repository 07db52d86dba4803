using System.CommandLine;
using Apsis.Host.Devices;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Formats;
using Apsis.Host.Time;

namespace Apsis.Cli.Orbits;

/// <summary>A command that reads almanac files, and may need a board.</summary>
internal abstract class AlmanacCommand : CliCommand
{
    private readonly Option<string> _target = TargetOption();
    private readonly SatelliteOption _satellites = new();
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Almanacs in any format, compressed or not; - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    protected AlmanacCommand(string path, string description, params string[] examples)
        : base(path, description, examples) => Add(_files, _satellites, _target);

    protected Argument<string[]> Files => _files;

    public sealed override ExitCode Run(Invocation invocation)
    {
        // Bad input should be refused before an emulator is started, and some commands never need one.
        var device = new Lazy<Device>(() => invocation.OpenDevice(_target));
        try
        {
            Run(invocation, device);
            return ExitCode.Done;
        }
        finally
        {
            if (device.IsValueCreated)
                device.Value.Dispose();
        }
    }

    protected static void WarnIfStale(Invocation invocation, AlmanacSet almanacs, params Instant[] times)
    {
        foreach (string warning in almanacs.Staleness(times))
            invocation.Note($"warning: {warning}");
    }

    protected abstract void Run(Invocation invocation, Lazy<Device> device);

    protected IEnumerable<AlmanacFile> OpenFiles(Invocation invocation) =>
        invocation.Get(_files).Select(AlmanacFile.Open);

    /// <summary>The almanacs that <c>--sv</c> chooses, of the command's files unless others are given.</summary>
    protected AlmanacSet Read(
        Invocation invocation, Lazy<Device> device, Instant near, IEnumerable<AlmanacFile>? files = null)
    {
        var context = new AlmanacContext(near, () => device.Value, warning => invocation.Note($"warning: {warning}"));
        AlmanacSet all = AlmanacSet.Read(files ?? OpenFiles(invocation), context);
        HashSet<Orbit> chosen = [.. _satellites.Choose(invocation, all.Orbits, orbit => orbit.Id)];
        return all.Where(chosen.Contains);
    }
}
