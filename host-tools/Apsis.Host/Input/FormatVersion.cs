namespace Apsis.Host.Input;

internal static class FormatVersion
{
    /// <summary>Refuses a file from a later Apsis. Every earlier version must stay readable.</summary>
    public static void Check(TextLine line, int version, int newest)
    {
        if (version < 1 || version > newest)
            throw line.Error($"version {version} is not one that this Apsis reads; the newest it knows is {newest}");
    }
}
