using System.Diagnostics;
using Apsis.Host.Devices;

namespace Apsis.Host.Flashing;

/// <summary>One run of a flashing tool.</summary>
/// <param name="Pause">How long the board needs first, to start what the step before installed.</param>
internal sealed record FlashStep(string Purpose, FlashTool Tool, string[] Arguments, TimeSpan Pause = default)
{
    /// <summary>The command as it would be typed into a POSIX shell. It is never run through one.</summary>
    public string CommandLine => string.Join(' ', Arguments.Prepend(Tool.Name).Select(Quote));

    /// <param name="show">Receives each line that the tool prints. Most of them report on standard error.</param>
    public void Run(Action<string> show, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(Tool.Find(), Arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Task.Delay(Pause, cancellation).GetAwaiter().GetResult();
        using Process process = ChildProcess.Start(start);
        using var cleanUp = new ExitCleanUp(() => process.Kill(entireProcessTree: true));
        var turn = new Lock();
        process.OutputDataReceived += Show;
        process.ErrorDataReceived += Show;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.WaitForExitAsync(cancellation).GetAwaiter().GetResult();
        if (process.ExitCode != 0)
            throw new DeviceException($"could not {Purpose}: {Tool.Name} ended with code {process.ExitCode}");

        void Show(object sender, DataReceivedEventArgs line)
        {
            lock (turn)
            {
                if (!string.IsNullOrWhiteSpace(line.Data))
                    show(line.Data);
            }
        }
    }

    private static string Quote(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";
}
