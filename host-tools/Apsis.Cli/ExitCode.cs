namespace Apsis.Cli;

internal enum ExitCode
{
    Done = 0,
    CheckFailed = 1,
    BadInput = 2,
    DeviceFailed = 3,

    /// <summary>What a shell reports for Ctrl-C.</summary>
    Interrupted = 130,
}
