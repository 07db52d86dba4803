namespace Apsis.Tests.Support;

internal static class LongTests
{
    public static bool AreOn { get; } = Environment.GetEnvironmentVariable("APSIS_LONG_TESTS") is not null;

    /// <summary>How many spoiled copies of each file a parser is given.</summary>
    public static int FuzzRounds => AreOn ? 1500 : 60;
}
