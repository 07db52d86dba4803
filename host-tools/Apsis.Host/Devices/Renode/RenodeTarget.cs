namespace Apsis.Host.Devices.Renode;

/// <summary>A board that one of the scripts in renode/ emulates.</summary>
/// <param name="script">The script's file name, less <c>.resc</c>.</param>
/// <param name="uart">The peripheral that carries the wire protocol.</param>
/// <param name="hertz">The clock of the real board.</param>
internal abstract class RenodeTarget(string name, string script, string uart, int hertz) : Target(name)
{
    private static readonly TimeSpan BootTime = TimeSpan.FromMinutes(3);

    public string Script => script;

    public string Uart => uart;

    public int Hertz => hertz;

    /// <summary>
    /// The Monitor command that gives the last kernel call's instructions; null if the firmware counts them.
    /// </summary>
    public virtual string? MeterCommand => null;

    /// <summary>The ELF file to give GDB, if there is one.</summary>
    public virtual string? Symbols => null;

    public override Device Open(string address, CancellationToken cancellation)
    {
        var session = new RenodeSession(this, cancellation);
        return new RenodeDevice(this, session, cancellation).Connect(BootTime);
    }

    /// <summary>Puts the files that the script loads into the workspace.</summary>
    public abstract void Provide(RenodeWorkspace workspace);

    // A resend only costs time here: nothing is lost on this line once the board listens, and it greets us then.
    private sealed class RenodeDevice(RenodeTarget target, RenodeSession session, CancellationToken cancellation)
        : WireDevice(session.Line, LineTiming.Seconds(10, 1800), cancellation)
    {
        public override bool CountsInstructions => true;

        public override int NominalHertz => target.Hertz;

        public override Measurement Measure() => target.MeterCommand is { } command
            ? base.Measure() with { Ticks = session.ReadNumber(command) }
            : base.Measure();

        protected override void Dispose(bool disposing)
        {
            base.Dispose(disposing);
            if (disposing)
                session.Dispose();
        }
    }
}
