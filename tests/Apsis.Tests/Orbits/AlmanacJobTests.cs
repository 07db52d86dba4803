using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Checks;
using Apsis.Host.Time;
using Apsis.Orbits;
using Apsis.Receiver;
using Apsis.Receiver.Jobs.Orbits;
using Apsis.Receiver.Protocol;

namespace Apsis.Tests.Orbits;

public sealed class AlmanacJobTests
{
    private static readonly Instant Time = Instant.FromWeek(2400, 1000);
    private static readonly Site Place = new(52, 4, 0);

    [Fact]
    public void TheBoardHolds160SatellitesIn24Kilobytes()
    {
        var random = new SeededRandom(1);
        Orbit[] orbits =
        [
            .. Enumerable.Range(0, 160).Select(i => i < 24
                ? (Orbit)(RandomOrbits.Glonass(random) with { Id = new(Constellation.Glonass, i + 1), Crossing = Time })
                : RandomOrbits.Gps(random) with { Id = new((Constellation)(2 + i % 4), i / 4), Week = 2400 }),
        ];
        using Device device = Tool.Open("qemu");
        var board = AlmanacClient.Load(device, orbits);

        IReadOnlyList<OrbitView> views = board.Orbits(Time);
        Assert.Equal(orbits.Select(orbit => orbit.Id), views.Select(view => view.Id));
        Assert.All(orbits.Zip(views), pair =>
            Assert.InRange((pair.First.ReferenceStateAt(Time).Position - pair.Second.State.Position).Length, 0, 1));
        Assert.Equal(160, AlmanacClient.Attach(device).Sky(Place, Time).Count);
        Assert.InRange(device.Measure().HeapBytes, 160 * 92, 24 << 10);
    }

    [Fact]
    public void AFullStoreStillReplacesAndARefusalChangesNothing()
    {
        IReadOnlyList<KeplerOrbit> orbits = SyntheticAlmanac.Gps(Time);
        using Device device = Tool.Open("sim");
        var board = AlmanacClient.Load(device, [orbits[0], orbits[1]]);
        IReadOnlyList<OrbitView> before = board.Orbits(Time);
        StoreResult Put(Orbit orbit) => AlmanacRequests.ReadPut(device.Send(AlmanacRequests.Put(orbit)));

        Assert.Equal(StoreResult.Full, Put(orbits[2]));
        Assert.Equal(StoreResult.OutOfRange, Put(orbits[0] with { RootSemiMajorAxis = 2500 }));
        Assert.Equal(StoreResult.OutOfRange, Put(orbits[0] with { RootSemiMajorAxis = 7400, Eccentricity = 0.1 }));
        Assert.Equal(StoreResult.OutOfRange, Put(orbits[0] with { TimeOfWeek = GpsTime.SecondsPerWeek }));
        Assert.Equal(before, board.Orbits(Time));

        Assert.Equal(StoreResult.Stored, Put(orbits[2] with { Id = orbits[0].Id, Health = 63 }));
        Assert.Equal([63, 0], board.Orbits(Time).Select(view => view.Health));
    }

    [Fact]
    public void TheBoardAppliesTheMask()
    {
        using Device device = Tool.Open("sim");
        var board = AlmanacClient.Load(device, SyntheticAlmanac.Gps(Time));

        Assert.Equal(board.Sky(Place, Time).Where(view => view.Look.Elevation >= 25), board.Sky(Place, Time, 25));
        Assert.InRange(board.Sky(Place, Time, 25).Count, 3, 12);
    }

    [Fact]
    public void NoRequestMakesTheJobThrowOrOverflowItsAnswer()
    {
        var random = new SeededRandom(2);
        var job = new AlmanacJob(new AlmanacStore(AlmanacStore.MaxCapacity));
        var answer = new MessageWriter(new byte[Wire.MaxBody], 0, Wire.MaxBody);
        HashSet<Status> seen = [];
        for (int i = 0; i < 20_000; i++)
        {
            Instant time = new(random.NextInt64(Time.Ticks * 2));
            byte[] body = (random.Next(8) switch
            {
                0 => AlmanacRequests.Orbit(time, random.Next(256), random.Next(100)),
                1 => AlmanacRequests.Sky(RandomOrbits.Site(random), time, -90, random.Next(256), random.Next(100)),
                2 or 3 => AlmanacRequests.Put(RandomOrbits.Glonass(random)),
                4 => AlmanacRequests.PutGpsPage(2400, random.Bytes(GpsAlmanacPage.Length)),
                _ => AlmanacRequests.Put(RandomOrbits.Gps(random)),
            }).Body;
            for (int damage = random.Next(4); damage > 0; damage--)
                body[random.Next(body.Length)] = (byte)random.Next(256);

            answer.Clear();
            seen.Add(
                job.Run(new MessageReader(i % 10 == 0 ? body[..random.Next(body.Length)] : body), answer, new Meter()));
            Assert.False(answer.Overflowed);
        }

        Assert.Equal([Status.Ok, Status.BadLength, Status.BadArgument], seen.Order());
    }
}
