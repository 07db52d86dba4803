using System.Diagnostics;
using Apsis.Host.Devices;

namespace Apsis.Tests.EndToEnd;

public class InterruptTests
{
    // SIGTERM takes the same path as Ctrl-C, which a test started in the background would inherit as ignored.
    [Fact]
    public void AnInterruptedCommandLeavesNoEmulatorBehind()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "this reads /proc");
        string command = Path.Combine(AppContext.BaseDirectory, "apsis.dll");
        using var apsis = new ChildProcess(
            "dotnet", [command, "soak", "--target", "qemu", "--suite", "wire", "--requests", "99999999"]);
        int parent = apsis.Process.Id;
        Process emulator = null;
        Assert.True(SpinWait.SpinUntil(() => (emulator = FindEmulator(parent)) is not null, TimeSpan.FromSeconds(60)));

        Process.Start("sh", ["-c", $"kill -TERM {parent}"]).WaitForExit();

        Assert.True(apsis.Process.WaitForExit(TimeSpan.FromSeconds(60)));
        Assert.Equal(130, apsis.Process.ExitCode);
        Assert.False(Directory.Exists($"/proc/{emulator.Id}"));
    }

    private static Process FindEmulator(int parent)
    {
        Thread.Sleep(200);
        return Process.GetProcessesByName("qemu-system-arm").FirstOrDefault(process =>
        {
            try
            {
                return File.ReadAllLines($"/proc/{process.Id}/status").Contains($"PPid:\t{parent}");
            }
            catch (IOException)
            {
                return false;
            }
        });
    }
}
