using Apsis.Host.Devices;

namespace Apsis.Host.Flashing;

/// <summary>One run of a flashing tool.</summary>
/// <param name="Pause">How long the board needs first, to start what the step before installed.</param>
internal sealed record FlashStep(string Purpose, FlashTool Tool, string[] Arguments, TimeSpan Pause = default)
{
    /// <summary>The command as it would be typed into a POSIX shell. It is never run through one.</summary>
    public string CommandLine => string.Join(' ', Arguments.Prepend(Tool.Name).Select(Quote));

    /// <param name="show">Receives each line that the tool prints.</param>
    public void Run(Action<string> show, CancellationToken cancellation)
    {
        string program = Tool.Find();
        Task.Delay(Pause, cancellation).GetAwaiter().GetResult();
        using var child = new ChildProcess(program, Arguments);
        child.Process.StandardInput.Close();
        while (child.Process.StandardOutput.ReadLineAsync(cancellation).AsTask().GetAwaiter().GetResult() is { } line)
            show(line);
        child.Process.WaitForExitAsync(cancellation).GetAwaiter().GetResult();
        if (child.Process.ExitCode is not 0 and int code)
            throw new DeviceException($"could not {Purpose}: {child.Ended().Message} (exit code {code})");
    }

    private static string Quote(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";
}
