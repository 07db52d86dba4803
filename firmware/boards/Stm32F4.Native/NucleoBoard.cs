using Apsis.Receiver;
using Apsis.Receiver.Protocol;
using Apsis.Stm32F4.Hardware;
using Apsis.Stm32F4.Runtime;

namespace Apsis.Stm32F4
{
    /// <summary>The command loop on USART2 of a Nucleo-F446RE.</summary>
    internal sealed class NucleoBoard : Board
    {
        private readonly byte[] _received = new byte[1];

        public NucleoBoard(int coreHertz)
            : base(RuntimeKind.Native, new TimerMeter(), coreHertz)
        {
            Usart2.Open(Clocks.Apb1Hertz(coreHertz), Wire.BaudRate);
            Processor.EnableWakeUps();
            Loop = new CommandLoop(this);
        }

        public CommandLoop Loop { get; }

        /// <summary>Never returns.</summary>
        public void Serve()
        {
            while (true)
            {
                Watchdog.Feed();
                Processor.ClearWakeUps();
                if (!Usart2.HasByte)
                    Processor.Sleep();
                while (Usart2.HasByte)
                {
                    _received[0] = Usart2.Read();
                    Loop.Receive(_received, 1);
                }
            }
        }

        public override void Write(byte[] bytes, int count)
        {
            Watchdog.Feed();
            for (int i = 0; i < count; i++)
                Usart2.Write(bytes[i]);
        }

        public override void Restart()
        {
            Usart2.Drain();
            Processor.Reset();
        }

        public override void ReleaseJobMemory()
        {
            Arena.ReleaseJob();
            StackGauge.Paint();
        }

        public override int FreeHeapBytes() => Arena.FreeBytes;

        public override int PeakStackBytes() => StackGauge.PeakBytes();
    }
}
