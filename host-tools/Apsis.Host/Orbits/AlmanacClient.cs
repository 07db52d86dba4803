using Apsis.Host.Devices;
using Apsis.Host.Input;
using Apsis.Host.Time;
using Apsis.Orbits;
using Apsis.Receiver.Jobs.Orbits;

namespace Apsis.Host.Orbits;

/// <summary>Asks a board where the satellites of its almanac store are. Answers come in the store's order.</summary>
internal sealed class AlmanacClient
{
    private readonly Device _device;
    private readonly int[] _firstSlots;

    private AlmanacClient(Device device, int count)
    {
        _device = device;
        _firstSlots =
            [.. Enumerable.Range(0, Math.Max(count, 1)).Where(slot => slot % AlmanacJob.MaxSlotsPerQuery == 0)];
    }

    /// <summary>Replaces the board's job with a store that holds these almanacs, in this order.</summary>
    public static AlmanacClient Load(Device device, IReadOnlyList<Orbit> orbits)
    {
        if (orbits.Count > AlmanacStore.MaxCapacity)
        {
            throw new InputException(
                $"{orbits.Count} satellites are more than the board's {AlmanacStore.MaxCapacity}: choose with --sv");
        }

        Answer[] answers =
            [.. device.Play([AlmanacRequests.Configure(orbits.Count), .. orbits.Select(AlmanacRequests.Put)])];
        answers[0].Read();
        foreach ((Orbit orbit, Answer answer) in orbits.Zip(answers[1..]))
        {
            if (AlmanacRequests.ReadPut(answer) != StoreResult.Stored)
            {
                throw new InputException(
                    $"the board cannot hold {orbit.Id}: {orbit.FindFault() ?? "it is out of range"}");
            }
        }

        return new AlmanacClient(device, orbits.Count);
    }

    /// <summary>
    /// Uses the store of the job that is running, such as one that gathered its almanacs off the air.
    /// </summary>
    public static AlmanacClient Attach(Device device) =>
        new(device, device.Execute(AlmanacRequests.Orbit(default, slots: 0)).ReadByte());

    public IReadOnlyList<OrbitView> Orbits(Instant time) => Orbits([time]).Single();

    public IEnumerable<IReadOnlyList<OrbitView>> Orbits(IEnumerable<Instant> times) =>
        Ask(times, (time, first) => AlmanacRequests.Orbit(time, first), AlmanacRequests.ReadOrbits);

    /// <summary>The satellites at or above a mask in degrees.</summary>
    public IReadOnlyList<SkyView> Sky(Site site, Instant time, double mask = AlmanacRequests.NoMask) =>
        Skies([(site, time)], mask).Single();

    public IEnumerable<IReadOnlyList<SkyView>> Skies(
        IEnumerable<(Site Site, Instant Time)> places, double mask = AlmanacRequests.NoMask) =>
        Ask(
            places, (place, first) => AlmanacRequests.Sky(place.Site, place.Time, mask, first),
            AlmanacRequests.ReadSky);

    /// <summary>The direction of the satellite in one slot.</summary>
    public Look LookAt(int slot, Site site, Instant time) =>
        AlmanacRequests.ReadSky(_device.Send(AlmanacRequests.Sky(site, time, AlmanacRequests.NoMask, slot, 1)))[0].Look;

    private IEnumerable<IReadOnlyList<TView>> Ask<TQuery, TView>(
        IEnumerable<TQuery> queries, Func<TQuery, int, Request> request, Func<Answer, List<TView>> read) =>
        _device.Play(queries.SelectMany(_ => _firstSlots, request))
            .Chunk(_firstSlots.Length)
            .Select(answers => answers.SelectMany(read).ToArray());
}
