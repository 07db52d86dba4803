using System;

namespace Apsis.Fec.Links
{
    /// <summary>The bits that announce a frame, and how many of them may be wrong.</summary>
    public sealed class SyncMarker
    {
        /// <summary>Describes a marker that goes before its frame.</summary>
        /// <param name="pattern">The marker in its low bits, the first sent highest.</param>
        /// <param name="length">8 to 32 bits.</param>
        /// <param name="tolerance">Wrong bits allowed, at most a quarter of the length.</param>
        public SyncMarker(int pattern, int length, int tolerance)
            : this(pattern, pattern, length, tolerance, false)
        {
        }

        /// <summary>Describes any marker.</summary>
        /// <param name="pattern">The marker in its low bits, the first sent highest.</param>
        /// <param name="alternative">A second pattern that is accepted too, or the first again.</param>
        /// <param name="length">8 to 32 bits.</param>
        /// <param name="tolerance">Wrong bits allowed, at most a quarter of the length.</param>
        /// <param name="insideFrame">Whether the marker is the first bits of the frame and not before it.</param>
        public SyncMarker(int pattern, int alternative, int length, int tolerance, bool insideFrame)
        {
            if (length < 8 || length > 32)
                throw new ArgumentException("A sync marker has 8 to 32 bits.");
            if (tolerance < 0 || tolerance > length >> 2)
                throw new ArgumentException("At most a quarter of a sync marker's bits may be wrong.");

            Mask = ~(-2 << (length - 1));
            Pattern = pattern & Mask;
            Alternative = alternative & Mask;
            Length = length;
            Tolerance = tolerance;
            InsideFrame = insideFrame;
        }

        /// <summary>The marker in its low bits.</summary>
        public int Pattern { get; }

        /// <summary>The second pattern, or <see cref="Pattern"/> if there is none.</summary>
        public int Alternative { get; }

        /// <summary>Its length in bits.</summary>
        public int Length { get; }

        /// <summary>Wrong bits allowed.</summary>
        public int Tolerance { get; }

        /// <summary>Whether the marker is the first bits of the frame.</summary>
        public bool InsideFrame { get; }

        /// <summary>Bits between the start of the marker and the start of the frame.</summary>
        public int LeadBits => InsideFrame ? 0 : Length;

        private int Mask { get; }

        /// <summary>Compares bits with the nearer pattern.</summary>
        /// <param name="received">As many bits as the marker has, in the low bits.</param>
        /// <returns>The number that differ.</returns>
        public int Distance(int received)
        {
            int first = Bits.Weight((received ^ Pattern) & Mask);
            int second = Bits.Weight((received ^ Alternative) & Mask);
            return first < second ? first : second;
        }

        /// <summary>Finds the first place from a start on where the marker may be, in either polarity.</summary>
        /// <returns>That place, or else the first where too few bits are left to tell.</returns>
        /// <remarks>Only bits common to both patterns are compared, so confirm with <see cref="Distance"/>.</remarks>
        internal int Scan(byte[] bits, int start, int end)
        {
            int lag = Length - 1;
            if (start + lag >= end)
                return start;

            int pattern = Pattern;
            int common = Mask & ~(pattern ^ Alternative);
            int upright = Tolerance;
            int inverted = Bits.Weight(common) - upright;
            int window = Bits.Read(bits, start, lag);
            int last = start + lag;
            for (; last < end; last++)
            {
                window = (window << 1) | ((bits[last >> 3] >> (~last & 7)) & 1);

                // Bits.Weight, written out because this runs for every bit of noise.
                int wrong = (window ^ pattern) & common;
                wrong -= (wrong >> 1) & 0x55555555;
                wrong = (wrong & 0x33333333) + ((wrong >> 2) & 0x33333333);
                wrong = (((wrong + (wrong >> 4)) & 0x0F0F0F0F) * 0x01010101) >> 24;
                if (wrong <= upright || wrong >= inverted)
                    break;
            }

            return last - lag;
        }
    }
}
