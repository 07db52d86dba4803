using Apsis.Fec;
using Apsis.Orbits;

namespace Apsis.Receiver.Navigation
{
    /// <summary>BeiDou D1 and D2: BCH(15,11) for both; time and almanac from D1 (BDS-SIS-ICD-B1I 3.0, 5).</summary>
    internal sealed class BeidouDecoder : AlmanacBook
    {
        public const int Words = 10;

        /// <summary>From <see cref="Decode"/>: the preamble, which no code protects, is wrong.</summary>
        public const int Failed = -1;

        private const int Preamble = 0x712, DataBytes = 28, MaxSatellites = 63, EpochUnit = 4096;
        private const int ExpandedAlmanac = 3;

        // The almanac is renewed at least weekly, with an epoch near the time of renewal.
        private const int MaxAlmanacAge = GpsTime.SecondsPerWeek - 43200;

        private readonly BchCode _code = new BchCode(new GaloisField(0x13), 1, 15, MemoryProfile.Small);
        private readonly byte[] _data = new byte[DataBytes];
        private readonly NavigationClock _clock;
        private readonly bool[] _sendsExpanded = new bool[MaxSatellites + 1];
        private int _corrected;

        public BeidouDecoder(AlmanacKeeper keeper, NavigationClock clock)
            : base(keeper, clock, MaxSatellites, DataBytes, GpsTime.BeiDouFirstWeek, MaxAlmanacAge)
        {
            _clock = clock;
        }

        /// <param name="words">As u-blox gives them: 30 bits each, deinterleaved.</param>
        /// <returns>The bits corrected, or <see cref="Failed"/>.</returns>
        public int Decode(int satellite, int[] words)
        {
            if (satellite < 1 || satellite > MaxSatellites || ((words[0] >> 19) & 0x7FF) != Preamble)
                return Failed;

            _corrected = 0;
            Bits.Write(_data, 0, 15, words[0] >> 15);
            Bits.Write(_data, 15, 11, Correct(words[0] >> 4, words[0]));
            for (int i = 1; i < Words; i++)
            {
                int word = words[i];
                Bits.Write(_data, 4 + (22 * i), 22, (Correct(word >> 19, word >> 4) << 11) | Correct(word >> 8, word));
            }

            if (!IsGeostationary(satellite))
                ReadD1(satellite, _data);
            CatchUp();
            return _corrected;
        }

        protected override bool Read(int number, byte[] pages, int offset, KeplerAlmanac almanac)
        {
            int at = 8 * offset;
            int root = Bits.Read(pages, at + 46, 24);
            if (root == 0)
                return false;

            almanac.Constellation = Constellation.BeiDou;
            almanac.Model = OrbitModel.BeiDou;
            almanac.Number = number;
            almanac.Health = 0;
            almanac.RootSemiMajorAxis = (long)root << 21;
            almanac.ClockDrift = Bits.ReadSigned(pages, at + 70, 11) << 18;
            almanac.ClockOffset = Bits.ReadSigned(pages, at + 81, 11) << 14;
            almanac.Node = Bits.Read(pages, at + 92, 24) << 8;
            almanac.Eccentricity = Bits.Read(pages, at + 116, 17) << 11;
            almanac.Inclination = (Bits.ReadSigned(pages, at + 133, 16) << 12)
                + (IsGeostationary(number) ? 0 : KeplerAlmanac.GpsReferenceInclination);
            almanac.TimeOfWeek = Bits.Read(pages, at + 149, 8) * EpochUnit;
            almanac.NodeRate = (long)Bits.ReadSigned(pages, at + 157, 17) << 25;
            almanac.Perigee = Bits.Read(pages, at + 174, 24) << 8;
            almanac.MeanAnomaly = Bits.Read(pages, at + 198, 24) << 8;
            return true;
        }

        private static bool IsGeostationary(int number) => number <= 5 || number >= 59;

        private int Correct(int data, int parity)
        {
            int word = ((data & 0x7FF) << 4) | (parity & 15);
            _corrected += _code.DecodeWord(ref word);
            return word >> 4;
        }

        private void ReadD1(int satellite, byte[] data)
        {
            int subframe = Bits.Read(data, 15, 3);
            int page = Bits.Read(data, 39, 7);
            int set = Bits.Read(data, 222, 2);
            if (subframe == 1)
            {
                int seconds = Bits.Read(data, 18, 20) + GpsTime.BeiDouLagSeconds;
                _clock.Set(GpsTime.BeiDouFirstWeek + Bits.Read(data, 48, 13), seconds);
            }
            else if (page >= 1 && ((subframe == 4 && page <= 24) || (subframe == 5 && page <= 6)))
            {
                _sendsExpanded[satellite] = set == ExpandedAlmanac;
                Add(subframe == 4 ? page : 24 + page, data, 0);
            }
            else if (subframe == 5 && page == 8)
            {
                SetWeek(Bits.Read(data, 145, 8), Bits.Read(data, 153, 8) * EpochUnit);
            }
            else if (subframe == 5 && page >= 11 && page <= 23 && set > 0 && _sendsExpanded[satellite])
            {
                Add(30 + (13 * (set - 1)) + page - 10, data, 0);
            }
        }
    }
}
