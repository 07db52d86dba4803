using Apsis.Host.Devices;
using Apsis.Host.Orbits;
using Apsis.Host.Time;
using Apsis.Orbits;
using Apsis.Receiver.Navigation;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Navigation;

/// <param name="Time">The last time heard, if any.</param>
/// <param name="Site">The module's last fix, if any.</param>
internal sealed record NavigationSummary(Instant? Time, Site? Site, IReadOnlyDictionary<NavigationCount, int> Counts)
{
    public static NavigationSummary From(Answer answer)
    {
        MessageReader body = answer.Read();
        int known = body.ReadByte();
        var time = Instant.FromWeek(body.ReadUInt16(), body.ReadInt32());
        var site = new Site(
            Units.FromAngle(body.ReadInt32()) / Units.Degree,
            Units.FromAngle(body.ReadInt32()) / Units.Degree,
            Units.FromFixed(body.ReadInt32(), OrbitState.LengthBits));
        return new NavigationSummary(
            (known & 1) != 0 && time.IsSupported ? time : null,
            (known & 2) != 0 ? site : null,
            Enum.GetValues<NavigationCount>().ToDictionary(kind => kind, _ => body.ReadInt32()));
    }
}
