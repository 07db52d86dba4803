using System.ComponentModel;
using System.Diagnostics;

namespace Apsis.Host.Devices;

/// <summary>Another program, started with no shell. It and its children end when this is disposed or we exit.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly ExitCleanUp _cleanUp;
    private string _lastError = "";

    /// <summary>Starts it with standard input and output as pipes, and keeps the last line of its errors.</summary>
    public ChildProcess(string program, IEnumerable<string> arguments, string? workingFolder = null)
    {
        Process = Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = workingFolder,
        });
        Process.ErrorDataReceived += (_, line) =>
            _lastError = string.IsNullOrWhiteSpace(line.Data) ? _lastError : line.Data;
        _cleanUp = new ExitCleanUp(() =>
        {
            Process.Kill(entireProcessTree: true);
            Process.WaitForExit(TimeSpan.FromSeconds(10));
        });
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    /// <summary>Starts a program whose streams and end the caller sees to.</summary>
    public static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new DeviceException(
                $"cannot start {start.FileName}: {new Win32Exception(error.NativeErrorCode).Message}");
        }
    }

    /// <summary>The error for a program that ended when it should not have.</summary>
    public DeviceException Ended()
    {
        if (Process.WaitForExit(TimeSpan.FromSeconds(2)))
            Process.WaitForExit();
        string name = Path.GetFileName(Process.StartInfo.FileName);
        return new DeviceException(_lastError.Length == 0 ? $"{name} ended" : $"{name} ended: {_lastError}");
    }

    public void Dispose()
    {
        _cleanUp.Dispose();
        Process.Dispose();
    }
}
