using Apsis.Host.Input;
using Apsis.Signals.Codes;

namespace Apsis.Host.Signals;

/// <summary>The built-in families by name: a signal's name stands for its primary codes.</summary>
internal static class CodeCatalog
{
    private static readonly Dictionary<string, CodeFamily> Secondaries = new()
    {
        ["nh10"] = CodeFamily.Nh10,
        ["nh20"] = CodeFamily.Nh20,
        ["cs4"] = CodeFamily.Cs4,
        ["cs20"] = CodeFamily.Cs20,
        ["cs25"] = CodeFamily.Cs25,
        ["b2ad5"] = CodeFamily.BeidouB2aDataSecondary,
        ["gal-cs100"] = CodeFamily.GalileoCs100,
        ["gps-l1co"] = CodeFamily.GpsL1COverlay,
        ["bds-b1cp-sec"] = CodeFamily.BeidouB1CSecondary,
        ["bds-b2ap-sec"] = CodeFamily.BeidouB2aSecondary,
    };

    public static string SignalNames => string.Join(", ", Signal.All.Select(signal => signal.Name));

    public static string Names => $"{SignalNames}, {string.Join(", ", Secondaries.Keys)}";

    /// <summary>The generator for a name; none for a signal whose codes come from a table.</summary>
    public static CodeFamily FamilyOf(string name) =>
        Signal.Find(name)?.Primary ?? (Secondaries.TryGetValue(Signal.Normalise(name), out CodeFamily family)
            ? family
            : throw new InputException($"{InputException.Quote(name)} is not a signal or a code; there are {Names}"));

    public static string NameOf(CodeFamily secondary) => Secondaries.First(pair => pair.Value == secondary).Key;

    /// <summary>All the codes of a family.</summary>
    /// <param name="codes">The user's table, for a signal that has no generator.</param>
    public static CodeTable Load(string name, CodeTable? codes = null)
    {
        if (Signal.Find(name) is { } signal)
        {
            var source = new SignalCodes(signal, codes);
            return new CodeTable(source.Prns.Select(prn => new Code(prn, source.Primary(prn))), signal.Name);
        }

        CodeFamily family = FamilyOf(name);
        return new CodeTable(
            Enumerable.Range(1, CodeGenerator.Count(family))
                .Select(prn => new Code(prn, CodeGenerator.Generate(family, prn))),
            NameOf(family));
    }
}
