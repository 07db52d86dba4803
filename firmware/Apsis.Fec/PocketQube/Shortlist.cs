namespace Apsis.Fec.PocketQube
{
    /// <summary>Keeps the cheapest of the values offered to it: a heap while it fills, then a sorted list.</summary>
    internal sealed class Shortlist
    {
        /// <summary>Above every cost.</summary>
        public const int Unlimited = short.MaxValue;

        public readonly int[] Values;
        public readonly short[] Costs;
        public int Count;

        public Shortlist(int capacity)
        {
            Values = new int[capacity];
            Costs = new short[capacity];
        }

        /// <summary>Takes a value, which must cost less than the last call returned.</summary>
        /// <returns>What a further value must undercut to be kept.</returns>
        public int Offer(int value, int cost)
        {
            int[] values = Values;
            short[] costs = Costs;
            if (Count == values.Length)
            {
                Sink(value, cost, Count);
                return costs[0];
            }

            int place = Count++;
            for (; place > 0 && costs[(place - 1) >> 1] < cost; place = (place - 1) >> 1)
            {
                values[place] = values[(place - 1) >> 1];
                costs[place] = costs[(place - 1) >> 1];
            }

            values[place] = value;
            costs[place] = (short)cost;
            return Count == values.Length ? costs[0] : Unlimited;
        }

        /// <summary>Orders the list, cheapest first. Set <see cref="Count"/> to 0 before offering more.</summary>
        public void Sort()
        {
            int[] values = Values;
            short[] costs = Costs;
            for (int last = Count - 1; last > 0; last--)
            {
                int value = values[last];
                int cost = costs[last];
                values[last] = values[0];
                costs[last] = costs[0];
                Sink(value, cost, last);
            }
        }

        // Replaces the top of a heap of so many entries.
        private void Sink(int value, int cost, int count)
        {
            int[] values = Values;
            short[] costs = Costs;
            int place = 0;
            for (int child = 1; child < count; child = 2 * place + 1)
            {
                if (child + 1 < count && costs[child + 1] > costs[child])
                    child++;
                if (costs[child] <= cost)
                    break;

                values[place] = values[child];
                costs[place] = costs[child];
                place = child;
            }

            values[place] = value;
            costs[place] = (short)cost;
        }
    }
}
