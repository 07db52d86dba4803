using Apsis.Fec;
using Apsis.Fec.PocketQube;
using Apsis.Host.Fec.Reference;
using Apsis.Host.Links;
using Apsis.Receiver.Jobs.Fec;

namespace Apsis.Host.Fec;

/// <summary>A PocketQube packet's format and its decoder.</summary>
internal sealed record PacketSettings(
    int Length = PacketFormat.MinPayloadBytes,
    int Candidates = 1,
    int BchDataBits = PacketFormat.DefaultBchDataBits,
    int RsDataSymbols = PacketFormat.DefaultRsDataSymbols,
    bool Crc = false,
    MemoryProfile Profile = MemoryProfile.Fast)
{
    /// <summary>The k of each BCH(31,k) that a packet can use, weakest first.</summary>
    public static IReadOnlyList<int> BchChoices { get; } = [26, 21, 16, 11, 6];

    /// <summary>The same for RS(31,k).</summary>
    public static IReadOnlyList<int> RsChoices { get; } = [29, 27, 25, 23, 21, 19, 17, 15];

    public PacketFormat Format() => new(Length, BchDataBits, RsDataSymbols, Crc);

    public ReferencePacket Reference() => new(Length, BchDataBits, RsDataSymbols, Crc);

    public LinkDescription Describe() => new(
        FecJobs.PocketQube,
        body =>
        {
            Array.ForEach([Length, BchDataBits, RsDataSymbols, Crc ? 1 : 0], body.WriteByte);
            body.WriteInt16(Candidates);
            body.WriteByte((int)Profile);
        },
        () => new PocketQubeLink(Format(), Candidates, Profile));
}
