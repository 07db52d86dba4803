namespace Apsis.Host.Devices;

/// <summary>The target did not start, stopped answering or faulted.</summary>
public sealed class DeviceException(string message) : Exception(message)
{
    /// <summary>Whether the firmware faulted. It has then restarted, and can be used again.</summary>
    internal bool IsFault { get; init; }
}
