using System.Collections.Generic;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.Timers;

namespace Antmicro.Renode.Peripherals.Apsis
{
    /// <summary>
    /// An STM32F7 DMA controller (RM0410, chapter 8), as far as a UART needs: bytes, and circular mode.
    /// </summary>
    /// <remarks>
    /// Input n is the request line of stream n, and output n its interrupt. Renode's UARTs hand over a whole burst at
    /// once, so a stream from a peripheral moves one byte per character time, which gives the handler time to run. A
    /// stream to a peripheral sends everything one character time after it is enabled.
    /// </remarks>
    public sealed class SerialDma : IDoubleWordPeripheral, IKnownSize, IGPIOReceiver, INumberedGPIOOutput
    {
        private const int StreamCount = 8;
        private const long LowStatus = 0x00, HighStatus = 0x04, LowClear = 0x08, HighClear = 0x0C;
        private const long FirstStream = 0x10, StreamSize = 0x18;

        // Of each stream's transfer-complete flag, in the status and clear registers of its half.
        private static readonly int[] CompleteBit = { 5, 11, 21, 27 };
        private readonly Stream[] _streams = new Stream[StreamCount];

        public SerialDma(IMachine machine, ulong bytesPerSecond)
        {
            var interrupts = new Dictionary<int, IGPIO>();
            for (int i = 0; i < StreamCount; i++)
            {
                var pace = new LimitTimer(
                    machine.ClockSource, bytesPerSecond, this, $"stream{i}", limit: 1, eventEnabled: true);
                _streams[i] = new Stream(machine.SystemBus, pace);
                interrupts[i] = _streams[i].Interrupt;
            }

            Connections = interrupts;
        }

        public IReadOnlyDictionary<int, IGPIO> Connections { get; }

        public long Size => FirstStream + (StreamCount * StreamSize);

        public void OnGPIO(int number, bool value) => _streams[number].Request(value);

        public uint ReadDoubleWord(long offset)
        {
            if (offset >= FirstStream)
                return StreamAt(offset).Read((offset - FirstStream) % StreamSize);

            uint flags = 0;
            for (int i = 0; i < CompleteBit.Length && (offset == LowStatus || offset == HighStatus); i++)
                flags |= _streams[(offset == HighStatus ? 4 : 0) + i].Complete ? 1u << CompleteBit[i] : 0;
            return flags;
        }

        public void WriteDoubleWord(long offset, uint value)
        {
            if (offset >= FirstStream)
                StreamAt(offset).Write((offset - FirstStream) % StreamSize, value);

            for (int i = 0; i < CompleteBit.Length && (offset == LowClear || offset == HighClear); i++)
            {
                if ((value & (1u << CompleteBit[i])) != 0)
                    _streams[(offset == HighClear ? 4 : 0) + i].Acknowledge();
            }
        }

        public void Reset()
        {
            foreach (Stream stream in _streams)
                stream.Reset();
        }

        private Stream StreamAt(long offset) => _streams[(offset - FirstStream) / StreamSize];

        private sealed class Stream
        {
            private const int Control = 0, Remaining = 1, PeripheralAddress = 2, MemoryAddress = 3;
            private const uint Enable = 1 << 0, InterruptOnComplete = 1 << 4, ToPeripheral = 1 << 6;
            private const uint Circular = 1 << 8, IncrementMemory = 1 << 10;

            private readonly IBusController _bus;
            private readonly LimitTimer _pace;
            private readonly uint[] _registers = new uint[StreamSize / 4];
            private uint _length;
            private bool _requested;

            public Stream(IBusController bus, LimitTimer pace)
            {
                _bus = bus;
                _pace = pace;
                _pace.LimitReached += Step;
            }

            public GPIO Interrupt { get; } = new GPIO();

            public bool Complete { get; private set; }

            public uint Read(long offset) => _registers[offset / 4];

            public void Write(long offset, uint value)
            {
                _registers[offset / 4] = value;
                if (offset / 4 == Remaining)
                    _length = value;
                Update();
            }

            public void Request(bool requested)
            {
                _requested = requested;
                Update();
            }

            public void Acknowledge()
            {
                Complete = false;
                Update();
            }

            public void Reset()
            {
                System.Array.Clear(_registers, 0, _registers.Length);
                _requested = false;
                Acknowledge();
            }

            private bool Has(uint bit) => (_registers[Control] & bit) != 0;

            private bool CanMove => Has(Enable) && _registers[Remaining] != 0 && (Has(ToPeripheral) || _requested);

            private void Update()
            {
                Interrupt.Set(Complete && Has(InterruptOnComplete));
                if (_pace.Enabled != CanMove)
                    _pace.Enabled = CanMove;
            }

            private void Step()
            {
                while (CanMove)
                {
                    MoveByte();
                    if (!Has(ToPeripheral))
                        break;
                }

                Update();
            }

            private void MoveByte()
            {
                uint memory = _registers[MemoryAddress] + (Has(IncrementMemory) ? _length - _registers[Remaining] : 0);
                if (Has(ToPeripheral))
                    _bus.WriteByte(_registers[PeripheralAddress], _bus.ReadByte(memory));
                else
                    _bus.WriteByte(memory, _bus.ReadByte(_registers[PeripheralAddress]));

                if (--_registers[Remaining] != 0)
                    return;
                Complete = true;
                if (Has(Circular) && !Has(ToPeripheral))
                    _registers[Remaining] = _length;
                else
                    _registers[Control] &= ~Enable;
            }
        }
    }
}
