using Apsis.Orbits;

namespace Apsis.Host.Orbits.Formats;

/// <summary>A format that <c>almanac convert</c> and <c>almanac fit</c> can write.</summary>
internal abstract class WritableFormat(string name, params string[] extensions) : AlmanacFormat(name)
{
    private const int LastGpsPrn = 32;

    public static IEnumerable<WritableFormat> Writable => All.OfType<WritableFormat>();

    /// <summary>Patterns for the endings of file names that imply this format.</summary>
    public IReadOnlyList<string> Extensions => extensions;

    /// <summary>Why the format cannot hold a satellite; null if it can.</summary>
    public virtual string? Refusal(Orbit orbit) =>
        orbit is KeplerOrbit { Model: OrbitModel.Gps, Id: { Constellation: Constellation.Gps, Number: <= LastGpsPrn } }
            ? null
            : $"{Name} holds only GPS satellites 1 to {LastGpsPrn}";

    /// <summary>Writes orbits that the format does not refuse.</summary>
    public abstract void Write(TextWriter text, IReadOnlyList<Orbit> orbits, Action<string> warn);

    /// <summary>The same orbit at a multiple of 4096 s, which is all that a GPS receiver can be given.</summary>
    protected static KeplerOrbit AtGpsEpoch(Orbit orbit)
    {
        (int week, int timeOfWeek) = KeplerOrbit.GpsEpochAt(orbit.Epoch);
        return ((KeplerOrbit)orbit).MovedTo(week, timeOfWeek);
    }
}
