using System.CommandLine;
using System.Diagnostics;
using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Devices.Renode;
using Apsis.Host.Input;

namespace Apsis.Cli.Emulation;

internal sealed class EmulateCommand : CliCommand
{
    private const int FirstPort = 1024, LastPort = 65535;

    private readonly Option<string> _target =
        Define.Setting("--target", "renode", "The board: renode (the native image) or renode-nf (nanoFramework).");
    private readonly Option<int> _port = Define.Setting("--port", 4000, "The UART's port on 127.0.0.1.");
    private readonly Option<bool> _gdb = Define.Flag("--gdb", "Halt at the first instruction and wait for GDB.");
    private readonly Option<int> _gdbPort =
        Define.Setting("--gdb-port", 3333, "GDB's port on 127.0.0.1; implies --gdb.");

    public EmulateCommand()
        : base(
            "emulate",
            "Open a board in Renode, with its Monitor on this terminal and its UART and GDB on loopback.",
            "apsis emulate --gdb",
            "apsis emulate --target renode-nf --port 4001") => Add(_target, _port, _gdb, _gdbPort);

    public override ExitCode Run(Invocation invocation)
    {
        string name = invocation.Get(_target);
        RenodeTarget target = Target.All.OfType<RenodeTarget>()
            .FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"{InputException.Quote(name)} is not a Renode board; use renode or renode-nf");
        int port = invocation.Get(_port, FirstPort, LastPort);
        int gdbPort = invocation.Get(_gdbPort, FirstPort, LastPort);
        bool gdb = invocation.Get(_gdb) || invocation.Has(_gdbPort);
        if (gdb && gdbPort == port)
            throw new InputException($"the UART and GDB cannot share port {port}");

        using var workspace = new RenodeWorkspace(target, port);
        invocation.Note($"UART: apsis check --target tcp:127.0.0.1:{port}");
        if (gdb)
        {
            string symbols = target.Symbols is { } file ? $" '{file}'" : " -ex 'set architecture arm'";
            invocation.Note($"GDB:  gdb-multiarch{symbols} -ex 'target remote 127.0.0.1:{gdbPort}'");
        }

        invocation.Note("Type quit to end.");
        string[] arguments =
            workspace.Arguments(gdb ? [$"machine StartLoopbackGdbServer {gdbPort}", "start"] : ["start"]);
        // Unlike the Renode behind a target, this one shares our terminal.
        using Process renode =
            ChildProcess.Start(new(workspace.Program, arguments) { WorkingDirectory = workspace.Folder });
        using var cleanUp = new ExitCleanUp(() => renode.Kill(entireProcessTree: true));
        renode.WaitForExitAsync(invocation.Cancellation).GetAwaiter().GetResult();
        return renode.ExitCode == 0
            ? ExitCode.Done
            : throw new DeviceException($"Renode ended with exit code {renode.ExitCode}");
    }
}
