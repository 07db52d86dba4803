namespace Apsis.Host.Devices;

/// <summary>The target did not start, stopped answering or faulted.</summary>
public sealed class DeviceException(string message) : Exception(message);
