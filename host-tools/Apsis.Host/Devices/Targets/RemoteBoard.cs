namespace Apsis.Host.Devices.Targets;

/// <summary>Connects to a board that we did not start, which may be absent or running something else.</summary>
internal static class RemoteBoard
{
    // Long enough for the interpreter's slowest job, and for plugging a cable back in.
    private static readonly LineTiming Timing = LineTiming.Seconds(0.5, 120);
    private static readonly TimeSpan BootTime = TimeSpan.FromSeconds(15);

    public static Device Connect(Line line, string address, CancellationToken cancellation)
    {
        try
        {
            line.Reconnect();
            return new WireDevice(line, Timing, cancellation).Connect(BootTime);
        }
        catch (IOException error)
        {
            line.Dispose();
            throw new DeviceException($"{address}: {error.Message}");
        }
        catch (DeviceException error)
        {
            throw new DeviceException($"{address}: {error.Message}; is Apsis flashed, and is this its data port?");
        }
    }
}
