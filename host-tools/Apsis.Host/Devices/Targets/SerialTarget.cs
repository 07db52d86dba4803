using Apsis.Receiver.Protocol;

namespace Apsis.Host.Devices.Targets;

/// <summary>A board on a serial port.</summary>
internal sealed class SerialTarget() : Target("serial", "PORT")
{
    public override Device Open(string address, CancellationToken cancellation) =>
        RemoteBoard.Connect(new SerialLine(address, Wire.BaudRate), address, cancellation);
}
