using Apsis.Orbits;

namespace Apsis.Receiver.Navigation
{
    /// <summary>Announces each different almanac once, and keeps each satellite's newest in the store.</summary>
    /// <remarks>Satellites are uploaded at different times, so several issues are on the air together.</remarks>
    internal sealed class AlmanacKeeper
    {
        private const int RememberedIssues = 6;
        private const int HashFactor = 16777619;

        private readonly AlmanacStore _store;
        private readonly NavigationListener _listener;

        // By slot: hashes of the last issues heard, latest first, and the low 32 bits of the stored epoch in seconds.
        private readonly int[] _hashes = new int[AlmanacStore.MaxCapacity * RememberedIssues];
        private readonly int[] _epochs = new int[AlmanacStore.MaxCapacity];

        public AlmanacKeeper(AlmanacStore store, NavigationListener listener)
        {
            _store = store;
            _listener = listener;
        }

        /// <summary>For a decoder to fill before <see cref="Keep"/>.</summary>
        public KeplerAlmanac Draft { get; } = new KeplerAlmanac();

        /// <summary>Drops what the store refuses, such as the filler that BeiDou sends for an empty place.</summary>
        public void Keep()
        {
            KeplerAlmanac draft = Draft;
            int hash = Hash(draft);
            int epoch = (draft.Week * GpsTime.SecondsPerWeek) + draft.TimeOfWeek;
            int slot = _store.Find(draft.Constellation, draft.Number);
            if (slot >= 0 && WasHeard(slot, hash))
                return;
            if (slot < 0 || Supersedes(epoch - _epochs[slot]))
            {
                if (_store.Put(draft) != StoreResult.Stored)
                    return;
                slot = slot < 0 ? _store.Count - 1 : slot;
                _epochs[slot] = epoch;
            }

            int first = slot * RememberedIssues;
            for (int i = first + RememberedIssues - 1; i > first; i--)
                _hashes[i] = _hashes[i - 1];
            _hashes[first] = hash;
            _listener.OnAlmanac(draft);
        }

        // An epoch a whole week earlier is the same almanac, now dated right.
        private static bool Supersedes(int secondsLater) =>
            secondsLater >= 0 || secondsLater <= -GpsTime.SecondsPerWeek;

        private static int Hash(KeplerAlmanac almanac)
        {
            int hash = Mix(Mix(Mix(1, almanac.Week), almanac.TimeOfWeek), almanac.Health);
            hash = Mix(Mix(Mix(hash, almanac.MeanAnomaly), almanac.Perigee), almanac.Node);
            hash = Mix(Mix(Mix(hash, almanac.Eccentricity), almanac.Inclination), almanac.ClockOffset);
            hash = Mix(Mix(hash, (int)(almanac.RootSemiMajorAxis >> 16)), (int)(almanac.NodeRate >> 16));
            return Mix(hash, almanac.ClockDrift);
        }

        // The fields' low bits are zero, so the high ones are folded down.
        private static int Mix(int hash, int value) => (hash ^ value ^ (hash >> 15)) * HashFactor;

        private bool WasHeard(int slot, int hash)
        {
            for (int i = slot * RememberedIssues, end = i + RememberedIssues; i < end; i++)
            {
                if (_hashes[i] == hash)
                    return true;
            }

            return false;
        }
    }
}
