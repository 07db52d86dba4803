using Apsis.Host.Input;

namespace Apsis.Host.Vectors;

/// <summary>Makes the cases for one kernel, with expected values from a reference model, never the firmware.</summary>
internal abstract class Suite(string name, Type caseType)
{
    public static IReadOnlyList<Suite> All { get; } = [.. Catalog.Of<Suite>().OrderBy(suite => suite.Name)];

    public static string Names => string.Join(", ", All.Select(suite => suite.Name));

    public string Name => name;

    public Type CaseType => caseType;

    /// <summary>The suites with these names, or all if none is given.</summary>
    public static IReadOnlyList<Suite> Named(IReadOnlyCollection<string> names) => names.Count == 0
        ? All
        : [.. names.Select(each => Find(each) ?? throw new InputException(Unknown(each))).Distinct()];

    public static Suite? Find(string name) =>
        All.FirstOrDefault(suite => suite.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static string Unknown(string name) => $"{InputException.Quote(name)} is not a suite; there are {Names}";

    public IEnumerable<VectorCase> Cases(long seed) => Generate(new SeededRandom(seed, Name));

    protected abstract IEnumerable<VectorCase> Generate(SeededRandom random);
}

/// <inheritdoc/>
internal abstract class Suite<TCase>(string name) : Suite(name, typeof(TCase))
    where TCase : VectorCase;
