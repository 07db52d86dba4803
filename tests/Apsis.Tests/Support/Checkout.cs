namespace Apsis.Tests.Support;

internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A file or folder of real data, kept beside the checkout. Skips the test if it is absent.</summary>
    public static string SharedData(string relative)
    {
        string folder = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data"));
        Assert.SkipUnless(Directory.Exists(folder), "the real data in ../shared/data is absent");
        return Path.Combine(folder, relative);
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "global.json")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
