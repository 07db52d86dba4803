using System.CommandLine;
using Apsis.Host.Input;
using Apsis.Host.Orbits;
using Apsis.Orbits;

namespace Apsis.Cli.Orbits;

/// <summary><c>--sv</c>, which chooses satellites and whole systems.</summary>
internal sealed class SatelliteOption : Option<string[]>
{
    public SatelliteOption()
        : base("--sv") => Description = "Only these satellites or systems, such as G01,E or galileo; may be repeated.";

    /// <summary>
    /// The chosen items. A name that matches nothing is a warning, and choosing nothing at all an error.
    /// </summary>
    public IReadOnlyList<T> Choose<T>(Invocation invocation, IReadOnlyList<T> items, Func<T, SatelliteId> idOf)
    {
        string[] names =
            string.Join(',', invocation.Get(this) ?? []).Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (names.Length == 0)
            return items;

        Func<SatelliteId, bool>[] tests = [.. names.Select(TestFor)];
        T[] chosen = [.. items.Where(item => tests.Any(test => test(idOf(item))))];
        string missing = string.Join(", ", names.Where((_, index) => !chosen.Select(idOf).Any(tests[index])));
        if (chosen.Length == 0)
            throw new InputException($"--sv: the input has no {missing}");
        if (missing != "")
            invocation.Warn($"the input has no {missing}");
        return chosen;
    }

    private static Func<SatelliteId, bool> TestFor(string name)
    {
        if (SatelliteId.Parse(char.IsAsciiDigit(name[0]) ? $"G{name}" : name) is { } satellite)
            return id => id == satellite;

        Constellation? system = name.Length == 1 ? SatelliteId.SystemOf(name[0])
            : name.All(char.IsAsciiLetter) && Enum.TryParse(name, ignoreCase: true, out Constellation named) ? named
            : null;
        return system is null
            ? throw new InputException(
                $"--sv {InputException.Quote(name)} is neither a satellite such as G01 nor a system (G, R, E, C, J, S)")
            : id => id.Constellation == system;
    }
}
