using Apsis.Receiver.Protocol;
using Apsis.Signals.Codes;

namespace Apsis.Host.Signals;

/// <summary>A code as a board is told of it: by its generator's family and number, or chip by chip.</summary>
internal sealed record CodeSource(CodeFamily Family, int Number, byte[]? Given = null)
{
    public static CodeSource None { get; } = new(CodeFamily.None, 0);

    public bool Exists => Number > 0;

    public static CodeSource Of(byte[] chips) => new(CodeFamily.None, chips.Length, chips);

    public byte[] Generate() => Given ?? CodeGenerator.Generate(Family, Number);

    public void Write(MessageWriter body)
    {
        byte[] packed = Chips.Pack(Given ?? []);
        body.WriteByte((int)Family);
        body.WriteInt16(Number);
        body.WriteBytes(packed, 0, packed.Length);
    }
}
