using System;
using Apsis.Receiver;
using Apsis.Receiver.Protocol;

namespace Apsis.Boards
{
    /// <summary>The command loop on nanoFramework: catches what it throws, and restarts it without a reset.</summary>
    internal abstract class ManagedBoard : Board
    {
        private CommandLoop _loop;

        protected ManagedBoard()
            : base(RuntimeKind.NanoFramework, new ClockMeter(), (int)TimeSpan.TicksPerSecond)
        {
        }

        // The new loop is made once the old one has returned, so that its job's memory is free by then.
        public sealed override void Restart() => _loop = null;

        protected void Start()
        {
            _loop = new CommandLoop(this);
            _loop.Greet();
        }

        protected void Receive(byte[] bytes, int count)
        {
            try
            {
                _loop.Receive(bytes, count);
            }
            catch (ArgumentException refusal)
            {
                _loop.OnBadArgument(refusal.Message);
            }
            catch (OutOfMemoryException)
            {
                _loop.OnOutOfMemory(1);
            }
            catch (IndexOutOfRangeException)
            {
                _loop.OnFault(FaultCause.IndexOutOfRange, 0);
            }
            catch (Exception)
            {
                _loop.OnFault(FaultCause.Exception, 0);
            }

            if (_loop == null)
                Start();
        }

        /// <summary>Reads the clock once per call, and nothing else does: Renode counts between the reads.</summary>
        private sealed class ClockMeter : Meter
        {
            private long _begun;

            public override void Begin() => _begun = DateTime.UtcNow.Ticks;

            public override void Finish() => Ticks = DateTime.UtcNow.Ticks - _begun;
        }
    }
}
