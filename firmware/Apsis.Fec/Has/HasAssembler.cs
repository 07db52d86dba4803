using System;

namespace Apsis.Fec.Has
{
    /// <summary>Rebuilds Galileo HAS messages from E6-B pages of any satellites. Not thread-safe.</summary>
    /// <remarks>
    /// Any k different pages give a message of k pages, with nothing left over to check, so only pages with a good CRC
    /// are used. Message IDs come round again within minutes: a new message begins when the size changes or the ID
    /// has been silent for over a minute. Holds 4 KB, and 1.7 KB for each slot.
    /// </remarks>
    public sealed class HasAssembler
    {
        /// <summary>Bytes in the longest message.</summary>
        public const int MaxMessageBytes = HasPage.MaxMessagePages * HasPage.BodyBytes;

        private const int ExpirySeconds = 60;
        private const int None = -1;

        private readonly Crc _crc = Crc.Crc24Q();
        private readonly HasInterpolator _interpolator = new();

        // By message ID. A message is complete when it has as many pages as its size; size 0 is never seen.
        private readonly byte[] _sizes = new byte[HasPage.MessageIds];
        private readonly byte[] _counts = new byte[HasPage.MessageIds];
        private readonly int[] _lastHeard = new int[HasPage.MessageIds];

        // By slot.
        private readonly int[] _owners;
        private readonly byte[][] _pageIds;
        private readonly byte[][] _bodies;

        /// <summary>Takes its memory.</summary>
        /// <param name="slots">Messages that may be unfinished at once, 1 to 32. The broadcast needs 2.</param>
        public HasAssembler(int slots)
        {
            if (slots < 1 || slots > HasPage.MessageIds)
                throw new ArgumentException("A HAS assembler has 1 to 32 slots.");

            _owners = new int[slots];
            _pageIds = new byte[slots][];
            _bodies = new byte[slots][];
            for (int slot = 0; slot < slots; slot++)
            {
                _owners[slot] = None;
                _pageIds[slot] = new byte[HasPage.MaxMessagePages];
                _bodies[slot] = new byte[MaxMessageBytes];
            }
        }

        /// <summary>The ID of the last message completed.</summary>
        public int MessageId { get; private set; }

        /// <summary>Its size in pages of <see cref="HasPage.BodyBytes"/>.</summary>
        public int MessagePages { get; private set; }

        /// <summary>Its type; 1 holds corrections.</summary>
        public int MessageType { get; private set; }

        /// <summary>The service status in its last page: 0 test, 1 operational, 3 do not use.</summary>
        public int ServiceStatus { get; private set; }

        /// <summary>How many of its pages were rebuilt from parity pages.</summary>
        public int RebuiltPages { get; private set; }

        /// <summary>Messages that were begun and have not been completed, those given up included.</summary>
        public int Incomplete { get; private set; }

        /// <summary>Takes a page.</summary>
        /// <param name="page">At least <see cref="HasPage.Bytes"/>, from the page's first bit.</param>
        /// <param name="seconds">When it arrived, on any clock.</param>
        /// <param name="message">At least <see cref="MaxMessageBytes"/>; receives a completed message.</param>
        /// <returns>What became of the page.</returns>
        public HasPageStatus Add(byte[] page, int seconds, byte[] message)
        {
            if (_crc.ComputeBits(page, 0, HasPage.CrcOffset + 24) != 0)
                return HasPageStatus.Damaged;

            int header = Bits.Read(page, HasPage.HeaderOffset, 24);
            if (header == HasPage.DummyHeader)
                return HasPageStatus.Dummy;

            int id = (header >> 13) & 31;
            int size = ((header >> 8) & 31) + 1;
            int pageId = header & 0xFF;
            if (!HasPage.Exists(pageId, size))
                return HasPageStatus.Damaged;

            int silence = seconds - _lastHeard[id];
            _lastHeard[id] = seconds;
            if (size != _sizes[id] || silence > ExpirySeconds || silence < -ExpirySeconds)
                Begin(id, size);
            if (_counts[id] == size)
                return HasPageStatus.Surplus;

            int slot = SlotOf(id);
            int count = _counts[id];
            for (int i = 0; i < count; i++)
            {
                if (_pageIds[slot][i] == pageId)
                    return HasPageStatus.Surplus;
            }

            _pageIds[slot][count] = (byte)pageId;
            Bits.Copy(page, HasPage.BodyOffset, _bodies[slot], 8 * HasPage.BodyBytes * count, 8 * HasPage.BodyBytes);
            _counts[id] = (byte)++count;
            if (count < size)
                return HasPageStatus.Stored;

            ServiceStatus = header >> 22;
            MessageType = (header >> 18) & 3;
            Complete(slot, message);
            return HasPageStatus.Completed;
        }

        private void Begin(int id, int size)
        {
            _sizes[id] = (byte)size;
            _counts[id] = 0;
            Incomplete++;
        }

        // The message's slot; failing that a free one; failing that the one whose message was heard longest ago.
        private int SlotOf(int id)
        {
            int[] owners = _owners;
            int chosen = 0;
            for (int slot = 0; slot < owners.Length; slot++)
            {
                int owner = owners[slot];
                if (owner == id)
                    return slot;
                if (owners[chosen] != None && (owner == None || _lastHeard[owner] - _lastHeard[owners[chosen]] < 0))
                    chosen = slot;
            }

            if (owners[chosen] != None)
                _counts[owners[chosen]] = 0;
            owners[chosen] = id;
            return chosen;
        }

        private void Complete(int slot, byte[] message)
        {
            MessageId = _owners[slot];
            MessagePages = _sizes[MessageId];
            RebuiltPages = 0;
            _interpolator.Prepare(_pageIds[slot], MessagePages);
            for (int i = 0; i < MessagePages; i++)
            {
                if (_interpolator.Compute(_bodies[slot], i + 1, message, i * HasPage.BodyBytes))
                    RebuiltPages++;
            }

            _owners[slot] = None;
            Incomplete--;
        }
    }
}
