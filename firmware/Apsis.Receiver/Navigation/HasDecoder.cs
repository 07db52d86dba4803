using Apsis.Fec.Has;

namespace Apsis.Receiver.Navigation
{
    /// <summary>Feeds E6-B pages to the HAS assembler, with the time that it needs to let old pages expire.</summary>
    /// <remarks>
    /// The pages carry no time, but each satellite sends one a second, so they are counted. The clock only adds the
    /// outages.
    /// </remarks>
    internal sealed class HasDecoder
    {
        public const int Words = 16;

        private const int Slots = 3, OutageSeconds = 61;

        private readonly HasAssembler _assembler = new HasAssembler(Slots);
        private readonly byte[] _message = new byte[HasAssembler.MaxMessageBytes];
        private readonly int[] _lastSecond = new int[InavDecoder.Satellites + 1];
        private readonly NavigationClock _clock;
        private readonly NavigationListener _listener;
        private int _second;
        private long _lastClock;

        public HasDecoder(NavigationClock clock, NavigationListener listener)
        {
            _clock = clock;
            _listener = listener;
        }

        /// <returns>Whether the page passed its CRC.</returns>
        public bool Decode(int satellite, byte[] page)
        {
            if (satellite < 1 || satellite > InavDecoder.Satellites)
                return false;
            if (_lastClock != 0 && _clock.Seconds - _lastClock >= OutageSeconds)
                _second += OutageSeconds;
            else if (_lastSecond[satellite] == _second)
                _second++;
            _lastSecond[satellite] = _second;
            _lastClock = _clock.IsSet ? _clock.Seconds : 0;

            HasPageStatus status = _assembler.Add(page, _second, _message);
            if (status == HasPageStatus.Completed)
                _listener.OnHasMessage(satellite, _assembler, _message);
            return status != HasPageStatus.Damaged;
        }
    }
}
