using System.Globalization;
using System.Text.RegularExpressions;
using Apsis.Host.Input;
using Apsis.Orbits;

namespace Apsis.Host.Orbits.Formats;

/// <summary>
/// Trimble's planning almanac: all systems as GPS-style elements, in blocks of 13 lines and six columns.
/// </summary>
internal sealed partial class TrimbleFormat() : AlmanacFormat("Trimble")
{
    private const int ColumnWidth = 10;
    private const int MaxWeeksApart = 500;

    private static readonly string[] Rows =
    [
        "the ID", "the health", "the eccentricity", "the root of the semi-major axis", "the right ascension",
        "the argument of perigee", "the mean anomaly", "the time of applicability", "the inclination offset",
        "the rate of right ascension", "af0", "af1", "the week",
    ];

    // Satellites after C37 moved from the first BeiDou range to the second between 2019 and 2023.
    private static readonly (int First, int Last, int Offset, Constellation System)[] Ranges =
    [
        (1, 32, 0, Constellation.Gps), (38, 64, 37, Constellation.Glonass), (111, 119, 110, Constellation.Qzss),
        (120, 158, 100, Constellation.Sbas), (201, 236, 200, Constellation.Galileo),
        (264, 326, 263, Constellation.BeiDou), (366, 391, 328, Constellation.BeiDou),
    ];

    public override bool Recognises(AlmanacFile file)
    {
        static bool AllWithin(Fields row, double least, double most) => Enumerable.Range(0, row.Count)
            .All(i => TextLine.TryParseNumber(row[i], out double value) && value >= least && value <= most);

        Fields[] rows = [.. file.Head.Select(line => new Fields(line))];
        return rows.Zip(rows.Skip(2), rows.Skip(3)).Any(block =>
            block.First.Count > 0 && block.First.Count == block.Second.Count && block.First.Count == block.Third.Count
            && AllWithin(block.First, 1, 999) && AllWithin(block.Second, 0, 1) && AllWithin(block.Third, 2500, 8200));
    }

    public override IEnumerable<Orbit> Read(AlmanacFile file, AlmanacContext context)
    {
        var lines = LineCursor.AtData(file.Lines);
        int? previousWeek = null;
        while (!lines.AtEnd)
        {
            int columns = new Fields(lines.Peek()).Count;
            Fields[] block = [.. Rows.Select(what => Split(lines.Next(what), columns).Expect(columns, what))];
            for (int column = 0; column < columns; column++)
            {
                int week = block[^1].Integer(column, Rows[^1], 0, 8191);
                if (previousWeek - week > MaxWeeksApart)
                    throw block[^1].Line.Error($"week {week} is years before its neighbour: is the file cut short?");
                previousWeek = week;

                int number = block[0].Integer(column, Rows[0], 1, 999);
                if (Satellite(number) is { } id)
                    yield return Checked(ReadColumn(block, column, id, FullGpsWeek(week, context.Near)), block[0].Line);
                else
                    context.Warn(
                        $"{file.Name}, line {block[0].Line.Number}: passed over ID {number}, of no known system");
            }
        }
    }

    private static KeplerOrbit ReadColumn(Fields[] block, int column, SatelliteId id, int week)
    {
        double Number(int row) => block[row].Number(column, Rows[row]);

        string health = block[1][column];
        double clockSign = id.Constellation == Constellation.Glonass ? -1 : 1; // GLONASS's is tau.
        return new KeplerOrbit
        {
            Id = id,
            Health = ushort.TryParse(health, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out ushort bits)
                ? bits
                : throw block[1].Line.Error($"the health {InputException.Quote(health)} is not hexadecimal"),
            Eccentricity = Number(2),
            RootSemiMajorAxis = Number(3),
            Node = Number(4) * Units.Degree,
            Perigee = Number(5) * Units.Degree,
            MeanAnomaly = Number(6) * Units.Degree,
            TimeOfWeek = block[7].Integer(column, Rows[7], 0, GpsTime.SecondsPerWeek - 1),
            Inclination = KeplerOrbit.GpsReferenceInclination + Number(8) * Units.Degree,
            NodeRate = Number(9) * 1e-3 * Units.Degree,
            ClockOffset = Number(10) * 1e-9 * clockSign,
            ClockDrift = Number(11) * 1e-9,
            Week = week,
        };
    }

    private static SatelliteId? Satellite(int number) => Ranges
        .Where(range => number >= range.First && number <= range.Last)
        .Select(range => (SatelliteId?)new SatelliteId(range.System, number - range.Offset))
        .FirstOrDefault();

    // Values that fill their columns touch. A minus sign parts most of them; the rest need the columns.
    private static Fields Split(TextLine line, int columns)
    {
        var fields = new Fields(line with { Text = TouchingMinus().Replace(line.Text, " -") });
        return fields.Count < columns && line.Text.Length == columns * ColumnWidth
            ? new Fields(line, [.. line.Text.Chunk(ColumnWidth).Select(column => new string(column).Trim())])
            : fields;
    }

    [GeneratedRegex("(?<=[0-9])-")]
    private static partial Regex TouchingMinus();
}
