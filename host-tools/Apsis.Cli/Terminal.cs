namespace Apsis.Cli;

/// <summary>Where a command's results and messages go.</summary>
/// <param name="OutputIsScreen">Whether a person watches the results, so they may have colour.</param>
/// <param name="ErrorsAreScreen">Whether a person watches the messages, so they may show progress.</param>
internal sealed record Terminal(
    Stream Output, TextWriter Errors, bool OutputIsScreen = false, bool ErrorsAreScreen = false)
{
    public static Terminal OfProcess() =>
        new(Console.OpenStandardOutput(), Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected);
}
