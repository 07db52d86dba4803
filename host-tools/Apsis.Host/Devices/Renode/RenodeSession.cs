using System.Net;
using System.Net.Sockets;

namespace Apsis.Host.Devices.Renode;

/// <summary>A running Renode with one board, whose UART is connected to <see cref="Line"/> over loopback.</summary>
internal sealed class RenodeSession : IDisposable
{
    private static readonly TimeSpan QuitTime = TimeSpan.FromSeconds(2);

    private readonly RenodeWorkspace _workspace;
    private readonly ChildProcess _renode;
    private readonly RenodeMonitor _monitor;
    private readonly TcpClient _uart = new(AddressFamily.InterNetwork) { NoDelay = true };

    public RenodeSession(RenodeTarget target, CancellationToken cancellation)
    {
        _workspace = new RenodeWorkspace(target, uartPort: 0);
        try
        {
            _renode = new ChildProcess(
                _workspace.Program, ["--plain", "--hide-log", .. _workspace.Arguments()], _workspace.Folder);
            _monitor = new RenodeMonitor(_renode, cancellation);
            _uart.Connect(IPAddress.Loopback, (int)_monitor.ReadNumber($"{RenodeWorkspace.Terminal} Port"));
            Line = new UartLine(_uart.GetStream(), _renode);
            _monitor.Run("start");
        }
        catch (Exception error)
        {
            DeviceException? ended = error is SocketException ? _renode?.Ended() : null;
            Dispose();
            if (ended is not null)
                throw ended;
            throw;
        }
    }

    public Line Line { get; }

    public int ProcessId => _renode.Process.Id;

    public long ReadNumber(string command) => _monitor.ReadNumber(command);

    public void Dispose()
    {
        _uart.Dispose();
        if (_renode is not null)
        {
            // At the end of its input Renode quits and removes its temporary files, which killing it would leave.
            _renode.Process.StandardInput.BaseStream.Dispose();
            _renode.Process.WaitForExit(QuitTime);
            _renode.Dispose();
        }

        _workspace.Dispose();
    }

    private sealed class UartLine(Stream uart, ChildProcess renode) : StreamLine(uart, uart)
    {
        public override void Reconnect() => throw renode.Ended();
    }
}
