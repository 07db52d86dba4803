using Apsis.Receiver.Protocol;

namespace Apsis.Host.Devices;

/// <summary>What the last kernel call cost. A figure that the board cannot give is 0.</summary>
/// <param name="Ticks">Of the board's meter: instructions where <see cref="Device.CountsInstructions"/>.</param>
/// <param name="HeapBytes">Held by the job.</param>
/// <param name="StackBytes">The deepest since the job was made, the command loop's own frames included.</param>
public sealed record Measurement(long Ticks, int HeapBytes, int StackBytes)
{
    public static Measurement From(Answer answer)
    {
        MessageReader body = answer.Read();
        return new Measurement(body.ReadInt64(), body.ReadInt32(), body.ReadInt32());
    }
}
