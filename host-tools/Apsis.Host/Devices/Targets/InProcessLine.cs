using System.Diagnostics;
using Apsis.Receiver;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Devices.Targets;

/// <summary>The desktop's board shell: what is written is served at once, and the answers wait to be read.</summary>
internal sealed class InProcessLine : Line
{
    private readonly DesktopBoard _board = new();

    public override void Write(byte[] bytes, int count)
    {
        try
        {
            _board.Loop.Receive(bytes, count);
        }
        catch (ArgumentException refusal)
        {
            _board.Loop.OnBadArgument(refusal.Message);
        }
        catch (OutOfMemoryException)
        {
            _board.Loop.OnOutOfMemory(1);
        }
        catch (SystemException fault)
        {
            FaultCause cause = fault is IndexOutOfRangeException ? FaultCause.IndexOutOfRange : FaultCause.Exception;
            _board.Loop.OnFault(cause, 0);
        }
    }

    public override int Read(byte[] buffer, TimeSpan timeout)
    {
        List<byte> sent = _board.Sent;
        int count = Math.Min(buffer.Length, sent.Count);
        sent.CopyTo(0, buffer, 0, count);
        sent.RemoveRange(0, count);
        return count;
    }

    public override void Reconnect()
    {
    }

    private sealed class DesktopBoard : Board
    {
        public DesktopBoard()
            : base(RuntimeKind.Desktop, new StopwatchMeter(), (int)TimeSpan.TicksPerSecond) => Loop = new(this);

        public CommandLoop Loop { get; private set; }

        public List<byte> Sent { get; } = [];

        public override void Write(byte[] bytes, int count) => Sent.AddRange(bytes.AsSpan(0, count));

        public override void Restart()
        {
            Loop = new CommandLoop(this);
            Loop.Greet();
        }
    }

    private sealed class StopwatchMeter : Meter
    {
        private long _begun;

        public override void Begin() => _begun = Stopwatch.GetTimestamp();

        public override void Finish() => Ticks = Stopwatch.GetElapsedTime(_begun).Ticks;
    }
}
