using System.IO.Ports;

namespace Apsis.Host.Devices.Targets;

/// <summary>A serial port at 8N1. <see cref="Reconnect"/> opens it, the first time too.</summary>
internal sealed class SerialLine(string name, int baudRate) : Line
{
    private SerialPort? _port;

    public override void Write(byte[] bytes, int count) => Use(port =>
    {
        port.Write(bytes, 0, count);
        return count;
    });

    public override int Read(byte[] buffer, TimeSpan timeout) => Use(port =>
    {
        port.ReadTimeout = Math.Max(1, (int)timeout.TotalMilliseconds);
        return port.Read(buffer, 0, buffer.Length);
    });

    public override void Reconnect()
    {
        Close();
        if (!OperatingSystem.IsWindows() && !File.Exists(name))
            throw new IOException("no such port");
        try
        {
            _port = new SerialPort(name, baudRate) { WriteTimeout = 2000 };
            _port.Open();
        }
        catch (UnauthorizedAccessException)
        {
            throw new IOException("the port is in use, or you may not open it (on Linux, join the group dialout)");
        }
        catch (Exception error) when (error is ArgumentException or IOException)
        {
            throw new IOException("it cannot be opened as a serial port");
        }
    }

    public override void Dispose()
    {
        Close();
        base.Dispose();
    }

    private int Use(Func<SerialPort, int> transfer)
    {
        try
        {
            return transfer(_port ?? throw new IOException("the port is closed"));
        }
        catch (TimeoutException)
        {
            // An unplugged adapter may only fall silent.
            return OperatingSystem.IsWindows() || File.Exists(name) ? 0 : throw new IOException("the port is gone");
        }
        catch (Exception error)
            when (error is InvalidOperationException or UnauthorizedAccessException or OperationCanceledException)
        {
            throw new IOException("the port is gone", error);
        }
    }

    private void Close()
    {
        try
        {
            _port?.Dispose();
        }
        catch (IOException)
        {
            // Closing drains the port, which fails once it is unplugged.
        }

        _port = null;
    }
}
