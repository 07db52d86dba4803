using Apsis.Host.Input;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Formats;

namespace Apsis.Host.Navigation;

/// <summary>A u-blox log as a source of almanacs, which the board decodes from the satellites' words in it.</summary>
internal sealed class UbxAlmanacFormat() : AlmanacFormat("u-blox")
{
    // NMEA sentences may come first.
    private const int SniffedBytes = 1 << 16;

    public override bool Recognises(AlmanacFile file)
    {
        ReadOnlySpan<byte> start = file.Content.AsSpan(0, Math.Min(SniffedBytes, file.Content.Length));
        return start.IndexOf<byte>([0xB5, 0x62, 0x02]) >= 0 || start.IndexOf<byte>([0xB5, 0x62, 0x01]) >= 0;
    }

    public override IEnumerable<Orbit> Read(AlmanacFile file, AlmanacContext context)
    {
        var client = new NavigationClient(context.Device(), context.Near);
        Orbit[] orbits =
        [
            .. client.Receive(file.Content).OfType<AlmanacHeard>().Select(heard => heard.Orbit)
                .Where(orbit => orbit.FindFault() is null),
        ];
        return orbits.Length > 0
            ? orbits
            : throw new InputException(file.Name, "no almanac was received: log UBX-RXM-SFRBX for 13 minutes or more");
    }
}
