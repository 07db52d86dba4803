using Apsis.Receiver.Protocol;

namespace Apsis.Receiver
{
    /// <summary>What the command loop needs of the hardware. A figure that a board cannot give is 0.</summary>
    public abstract class Board
    {
        /// <param name="ticksPerSecond">The rate of the meter's counter.</param>
        protected Board(RuntimeKind runtime, Meter meter, int ticksPerSecond)
        {
            Runtime = runtime;
            Meter = meter;
            TicksPerSecond = ticksPerSecond;
        }

        public RuntimeKind Runtime { get; }

        public Meter Meter { get; }

        public int TicksPerSecond { get; }

        /// <summary>Sends the first <paramref name="count"/> bytes to the host.</summary>
        public abstract void Write(byte[] bytes, int count);

        /// <summary>Starts the firmware afresh, by a reset or by replacing the <see cref="CommandLoop"/>.</summary>
        public abstract void Restart();

        /// <summary>Called once the last job is unreachable, before the next is made.</summary>
        public virtual void ReleaseJobMemory()
        {
        }

        public virtual int FreeHeapBytes() => 0;

        /// <summary>The deepest that the stack has been since <see cref="ReleaseJobMemory"/>.</summary>
        public virtual int PeakStackBytes() => 0;
    }
}
