namespace Apsis.Polar
{
    /// <summary>
    /// The few re-tries worth making, lowest metric first. Equal metrics keep their order of arrival.
    /// </summary>
    internal sealed class RetryQueue
    {
        private readonly int[] _metrics;
        private readonly int[] _entries;

        public RetryQueue(int capacity)
        {
            _metrics = new int[capacity];
            _entries = new int[capacity];
        }

        public int Count { get; private set; }

        /// <summary>An offer is kept only if its metric is below this.</summary>
        public int Cutoff => Count < _metrics.Length ? int.MaxValue : _metrics[Count - 1];

        public int MemoryBytes => 8 * _metrics.Length;

        public void Clear() => Count = 0;

        public int EntryAt(int rank) => _entries[rank];

        /// <summary>Inserts an entry, but never among the first <paramref name="tried"/>.</summary>
        public void Offer(int metric, int entry, int tried)
        {
            int[] metrics = _metrics;
            int[] entries = _entries;
            if (tried == metrics.Length || metric >= Cutoff)
                return;

            int at = Count < metrics.Length ? Count++ : Count - 1;
            for (; at > tried && metrics[at - 1] > metric; at--)
            {
                metrics[at] = metrics[at - 1];
                entries[at] = entries[at - 1];
            }

            metrics[at] = metric;
            entries[at] = entry;
        }
    }
}
