using Apsis.Host.Devices;
using Apsis.Host.Orbits;
using Apsis.Host.Vectors;
using Apsis.Receiver.Navigation;

namespace Apsis.Host.Navigation.Checks;

/// <summary>A u-blox stream, and all that must be decoded from it, in order.</summary>
/// <param name="Messages">Ephemerides, as their four words, and HAS messages.</param>
/// <param name="Rejected">How many messages and subframes must fail their checks.</param>
internal sealed record NavigationCase(
    string Name, int NearWeek, byte[] Stream, KeplerOrbit[] Almanacs, byte[][] Messages, int Rejected)
    : VectorCase(Name)
{
    private static readonly NavigationCount[] Rejections =
    [
        NavigationCount.DamagedMessages, NavigationCount.LnavFailed, NavigationCount.BeidouFailed,
        NavigationCount.InavFailed, NavigationCount.HasFailed,
    ];

    public override IEnumerable<Request> Requests() =>
    [
        NavigationRequests.Configure(NearWeek),
        .. Stream.Chunk(NavigationRequests.ChunkBytes).Append([]).Select(NavigationRequests.Feed),
        NavigationRequests.Summary,
    ];

    public override string? Mismatch(IReadOnlyList<Answer> answers)
    {
        NavigationEvent[] events =
            [.. answers.Skip(1).SkipLast(1).SelectMany(each => NavigationRequests.ReadFeed(each, out _))];
        KeplerOrbit[] almanacs = [.. events.OfType<AlmanacHeard>().Select(heard => heard.Orbit)];
        byte[][] messages =
            [.. events.Select(heard => (heard as EphemerisHeard)?.Words ?? (heard as HasMessageHeard)?.Data)
                .OfType<byte[]>()];
        var summary = NavigationSummary.From(answers[^1]);
        return Differs("rejected", Rejected, Rejections.Sum(kind => summary.Counts[kind]))
            ?? Differs("messages", Hex(Messages), Hex(messages))
            ?? Differs("almanacs", Labels(Almanacs), Labels(almanacs))
            ?? Almanacs.Zip(almanacs, ElementsDiffer).FirstOrDefault(difference => difference is not null);
    }

    private static string[] Hex(byte[][] messages) => [.. messages.Select(Convert.ToHexStringLower)];

    private static string[] Labels(KeplerOrbit[] orbits) =>
        [.. orbits.Select(orbit => $"{orbit.Id}@{orbit.Week}:{orbit.TimeOfWeek}/{orbit.Health}")];

    // Each tolerance is far below one step of the broadcast.
    private static string? ElementsDiffer(KeplerOrbit expected, KeplerOrbit actual) =>
        Differs($"{expected.Id} root", expected.RootSemiMajorAxis, actual.RootSemiMajorAxis, 1e-6)
        ?? Differs($"{expected.Id} eccentricity", expected.Eccentricity, actual.Eccentricity, 1e-9)
        ?? Differs($"{expected.Id} inclination", expected.Inclination, actual.Inclination, 1e-8)
        ?? Differs($"{expected.Id} node error", 0, Units.Wrap(actual.Node - expected.Node), 1e-8)
        ?? Differs($"{expected.Id} node rate", expected.NodeRate, actual.NodeRate, 1e-14)
        ?? Differs($"{expected.Id} perigee error", 0, Units.Wrap(actual.Perigee - expected.Perigee), 1e-8)
        ?? Differs($"{expected.Id} anomaly error", 0, Units.Wrap(actual.MeanAnomaly - expected.MeanAnomaly), 1e-8)
        ?? Differs($"{expected.Id} clock offset", expected.ClockOffset, actual.ClockOffset, 1e-9)
        ?? Differs($"{expected.Id} clock drift", expected.ClockDrift, actual.ClockDrift, 1e-14);
}
