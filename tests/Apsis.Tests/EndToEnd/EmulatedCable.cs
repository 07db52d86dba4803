using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Devices.Targets;

namespace Apsis.Tests.EndToEnd;

/// <summary>A bad cable from the emulated board to a pseudo-terminal or a loopback socket.</summary>
internal sealed class EmulatedCable(double faultRate) : IDisposable
{
    private readonly Line _board = QemuTarget.StartLine();
    private readonly LineNoise _toBoard = new(faultRate, new SeededRandom(1));
    private readonly LineNoise _toHost = new(faultRate, new SeededRandom(2));
    private IDisposable _plug;
    private volatile bool _plugged;
    private Task[] _pumps = [];

    public long Faults => _toBoard.Faults + _toHost.Faults;

    public void PlugInto(string terminalPath)
    {
        var socat = new ChildProcess("socat", [$"PTY,link={terminalPath},rawer", "STDIO"]);
        Assert.True(SpinWait.SpinUntil(() => File.Exists(terminalPath), TimeSpan.FromSeconds(30)));
        Process process = socat.Process;
        Pump(socat, () => (process.StandardOutput.BaseStream, process.StandardInput.BaseStream));
    }

    /// <returns>The port.</returns>
    public int PlugIntoLoopback()
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        Pump(listener, () =>
        {
            TcpClient client = listener.AcceptTcpClient();
            client.NoDelay = true;
            return (client.GetStream(), client.GetStream());
        });
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Unplug()
    {
        _plugged = false;
        _plug?.Dispose();
        _plug = null;
        Task.WaitAll([.. _pumps.Select(pump => pump.ContinueWith(ended => ended.Exception))], TimeSpan.FromSeconds(10));
    }

    public void Dispose()
    {
        Unplug();
        _board.Dispose();
    }

    private static Task OnOwnThread(Action work) => Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);

    private void Pump(IDisposable plug, Func<(Stream From, Stream To)> connect)
    {
        (_plug, _plugged) = (plug, true);
        var host = new Lazy<(Stream From, Stream To)>(connect);
        _pumps = [OnOwnThread(() => CarryRequests(host.Value.From)), OnOwnThread(() => CarryAnswers(host.Value.To))];
    }

    private void CarryRequests(Stream host)
    {
        var bytes = new byte[4096];
        for (int count; (count = host.Read(bytes)) > 0;)
        {
            byte[] damaged = _toBoard.Damage(bytes.AsSpan(0, count));
            _board.Write(damaged, damaged.Length);
        }
    }

    private void CarryAnswers(Stream host)
    {
        var bytes = new byte[4096];
        while (_plugged)
        {
            host.Write(_toHost.Damage(bytes.AsSpan(0, _board.Read(bytes, TimeSpan.FromMilliseconds(50)))));
            host.Flush();
        }
    }
}
