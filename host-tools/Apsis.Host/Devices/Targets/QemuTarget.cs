namespace Apsis.Host.Devices.Targets;

/// <summary>The native image on QEMU's STM32F405, with USART2 on a pipe. No socket is opened.</summary>
internal sealed class QemuTarget() : Target("qemu")
{
    public override Device Open(string address, CancellationToken cancellation) =>
        new QemuDevice(StartLine(), cancellation).Connect();

    public static Line StartLine()
    {
        string qemu = Installed.Program("qemu-system-arm", "APSIS_QEMU", "install the package qemu-system-arm");

        // With -icount shift=0 an instruction lasts 1 ns, which is one tick of QEMU's TIM2. A multiplexer buffers
        // input, which halves the cost of a byte; its escape character is set to one that no byte can be.
        return new PipeLine(new ChildProcess(qemu,
        [
            "-M", "netduinoplus2", "-icount", "shift=0", "-nodefaults", "-display", "none",
            "-serial", "null", "-chardev", "stdio,id=usart2,signal=off,mux=on", "-serial", "chardev:usart2",
            "-echr", "256", "-kernel", Installed.NativeImage,
        ]));
    }

    private sealed class QemuDevice(Line line, CancellationToken cancellation)
        : WireDevice(line, LineTiming.Seconds(2, 120), cancellation)
    {
        public override bool CountsInstructions => true;
    }

    private sealed class PipeLine(ChildProcess child)
        : StreamLine(child.Process.StandardOutput.BaseStream, child.Process.StandardInput.BaseStream)
    {
        public override void Reconnect() => throw child.Ended();

        public override void Dispose()
        {
            child.Dispose();
            base.Dispose();
        }
    }
}
