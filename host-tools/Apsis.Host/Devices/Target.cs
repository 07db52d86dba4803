namespace Apsis.Host.Devices;

/// <summary>One value of <c>--target</c>.</summary>
/// <param name="address">What follows the colon, as the help spells it; null if nothing does.</param>
internal abstract class Target(string name, string? address = null)
{
    public static IReadOnlyList<Target> All { get; } = Catalog.Of<Target>();

    public static string Usage =>
        string.Join(", ", All.Select(each => each.Address is null ? each.Name : $"{each.Name}:{each.Address}").Order());

    public string Name => name;

    public string? Address => address;

    /// <exception cref="DeviceException">It cannot start; the message says what to install.</exception>
    public abstract Device Open(string address, CancellationToken cancellation);
}
