using System.Runtime.InteropServices;
using Apsis.Cli;

// Ctrl-C asks the command to stop. One that is blocked, as on standard input, is ended after a grace period;
// ending that way still removes emulators and unfinished files.
TimeSpan grace = TimeSpan.FromSeconds(3);
using var stop = new CancellationTokenSource();
using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
using PosixSignalRegistration hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal);
return (int)CommandLine.Run(args, Terminal.OfProcess(), stop.Token);

void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
    new Thread(() =>
    {
        Thread.Sleep(grace);
        Environment.Exit((int)ExitCode.Interrupted);
    })
    { IsBackground = true }.Start();
}
