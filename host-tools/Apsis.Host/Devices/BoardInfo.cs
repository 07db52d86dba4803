using Apsis.Receiver.Protocol;

namespace Apsis.Host.Devices;

/// <summary>A board's answer to <see cref="Request.Hello"/>.</summary>
/// <param name="TicksPerSecond">The rate of its meter; 0 if it has none.</param>
public sealed record BoardInfo(int Version, RuntimeKind Runtime, int TicksPerSecond, IReadOnlyList<byte> JobKinds)
{
    public static BoardInfo From(Answer hello)
    {
        MessageReader body = hello.Read();
        int version = body.ReadByte();
        var runtime = (RuntimeKind)body.ReadByte();
        (int maxBody, int maxPiece) = (body.ReadUInt16(), body.ReadUInt16());
        if (version < 1 || maxBody < Wire.MaxBody || maxPiece < Wire.MaxPiece)
            throw new DeviceException($"the board's protocol (version {version}) is not one that this tool speaks");
        return new BoardInfo(version, runtime, body.ReadInt32(), body.ReadBytes(body.ReadByte()));
    }
}
