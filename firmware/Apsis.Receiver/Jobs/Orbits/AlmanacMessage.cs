using Apsis.Orbits;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Orbits
{
    /// <summary>Almanacs on the wire, in either direction (docs/jobs/orbits.md).</summary>
    public static class AlmanacMessage
    {
        /// <summary>The bytes of a Kepler almanac.</summary>
        public const int KeplerLength = 55;

        public static void Write(MessageWriter writer, KeplerAlmanac almanac)
        {
            writer.WriteByte((int)almanac.Constellation);
            writer.WriteByte(almanac.Number);
            writer.WriteInt16(almanac.Health);
            writer.WriteByte((int)almanac.Model);
            writer.WriteInt16(almanac.Week);
            writer.WriteInt32(almanac.TimeOfWeek);
            writer.WriteInt64(almanac.RootSemiMajorAxis);
            writer.WriteInt32(almanac.Eccentricity);
            writer.WriteInt32(almanac.Inclination);
            writer.WriteInt32(almanac.Node);
            writer.WriteInt64(almanac.NodeRate);
            writer.WriteInt32(almanac.Perigee);
            writer.WriteInt32(almanac.MeanAnomaly);
            writer.WriteInt32(almanac.ClockOffset);
            writer.WriteInt32(almanac.ClockDrift);
        }

        public static void Read(MessageReader reader, KeplerAlmanac almanac)
        {
            almanac.Constellation = (Constellation)reader.ReadByte();
            almanac.Number = reader.ReadByte();
            almanac.Health = reader.ReadUInt16();
            almanac.Model = (OrbitModel)reader.ReadByte();
            almanac.Week = reader.ReadUInt16();
            almanac.TimeOfWeek = reader.ReadInt32();
            almanac.RootSemiMajorAxis = reader.ReadInt64();
            almanac.Eccentricity = reader.ReadInt32();
            almanac.Inclination = reader.ReadInt32();
            almanac.Node = reader.ReadInt32();
            almanac.NodeRate = reader.ReadInt64();
            almanac.Perigee = reader.ReadInt32();
            almanac.MeanAnomaly = reader.ReadInt32();
            almanac.ClockOffset = reader.ReadInt32();
            almanac.ClockDrift = reader.ReadInt32();
        }

        public static void Write(MessageWriter writer, GlonassAlmanac almanac)
        {
            writer.WriteByte(almanac.Number);
            writer.WriteInt16(almanac.Health);
            writer.WriteInt16(almanac.Channel);
            writer.WriteInt64(almanac.Crossing);
            writer.WriteInt32(almanac.Longitude);
            writer.WriteInt32(almanac.Inclination);
            writer.WriteInt32(almanac.Perigee);
            writer.WriteInt32(almanac.Eccentricity);
            writer.WriteInt64(almanac.Period);
            writer.WriteInt32(almanac.PeriodRate);
            writer.WriteInt32(almanac.ClockOffset);
        }

        public static void Read(MessageReader reader, GlonassAlmanac almanac)
        {
            almanac.Number = reader.ReadByte();
            almanac.Health = reader.ReadUInt16();
            almanac.Channel = reader.ReadInt16();
            almanac.Crossing = reader.ReadInt64();
            almanac.Longitude = reader.ReadInt32();
            almanac.Inclination = reader.ReadInt32();
            almanac.Perigee = reader.ReadInt32();
            almanac.Eccentricity = reader.ReadInt32();
            almanac.Period = reader.ReadInt64();
            almanac.PeriodRate = reader.ReadInt32();
            almanac.ClockOffset = reader.ReadInt32();
        }
    }
}
