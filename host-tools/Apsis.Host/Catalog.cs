using System.Reflection;

namespace Apsis.Host;

/// <summary>Finds targets, suites and commands by their base class, so adding one is adding a file.</summary>
internal static class Catalog
{
    /// <summary>One of each concrete <typeparamref name="T"/> in its own assembly, in order of type name.</summary>
    public static IReadOnlyList<T> Of<T>() =>
    [
        .. typeof(T).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(T)) && HasPlainConstructor(type))
            .OrderBy(type => type.FullName, StringComparer.Ordinal)
            .Select(type => (T)Activator.CreateInstance(type, nonPublic: true)!),
    ];

    private static bool HasPlainConstructor(Type type) =>
        type.GetConstructor(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic, []) is not null;
}
