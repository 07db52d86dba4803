using Apsis.Host.Devices;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Fec;

/// <summary>The answer of a Reed-Solomon or BCH job to a decode request.</summary>
/// <param name="Positions">Those changed, ascending; null if the word could not be corrected.</param>
internal sealed record Correction(int[]? Positions, byte[] Word)
{
    public static Correction From(Answer answer)
    {
        MessageReader body = answer.Read();
        int changed = body.ReadInt16();
        int[]? positions = changed < 0 ? null : [.. Enumerable.Range(0, changed).Select(_ => body.ReadUInt16())];
        return new Correction(positions, body.ReadBytes(body.Remaining));
    }

    public override string ToString() =>
        $"{(Positions is null ? "failure" : $"changes at [{string.Join(' ', Positions)}]")} and " +
        Convert.ToHexStringLower(Word);
}
