namespace Apsis.Host.Devices;

/// <summary>A byte stream to a board. It may damage bytes; an <see cref="IOException"/> means it is cut.</summary>
internal abstract class Line : IDisposable
{
    public abstract void Write(byte[] bytes, int count);

    /// <returns>How many bytes arrived; 0 if none did in time.</returns>
    public abstract int Read(byte[] buffer, TimeSpan timeout);

    /// <summary>Tries once to mend a cut line, and throws <see cref="IOException"/> if it is still cut.</summary>
    /// <exception cref="DeviceException">It can never be mended, as when an emulator has ended.</exception>
    public abstract void Reconnect();

    public virtual void Dispose()
    {
    }
}
