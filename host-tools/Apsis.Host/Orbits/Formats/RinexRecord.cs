using System.Text.RegularExpressions;
using Apsis.Host.Input;
using Apsis.Host.Orbits.Fitting;
using Apsis.Host.Time;
using Apsis.Orbits;

namespace Apsis.Host.Orbits.Formats;

/// <summary>One broadcast ephemeris of a RINEX 2 or 3 navigation file, or one almanac of an AD file.</summary>
/// <param name="Values">The numbers of each line, after the satellite and time on the first.</param>
internal sealed partial record RinexRecord(SatelliteId Id, Instant Time, TextLine Start, double[][] Values)
{
    /// <summary>An AD record gives inclination from 0.30 semicircles; no GPS whole one is this small.</summary>
    public const double MaxInclinationOffset = 0.4;

    private const double GeostationaryTilt = 5 * Units.Degree;

    /// <summary>Whether the orbit is all zeros, as receivers write before they have one.</summary>
    public bool IsEmpty => IsStateVector(Id.Constellation) ? Column(0) == default : Values[2][3] == 0;

    public static bool StartsAt(TextLine line) => Opening().IsMatch(line.Text);

    /// <summary>Reads a record; null for one of NavIC, which has no place here.</summary>
    /// <param name="unlettered">The system of satellites that have no letter, as in version 2.</param>
    public static RinexRecord? Read(LineCursor lines, Constellation unlettered)
    {
        TextLine start = lines.Next("a record");
        Match opening = Opening().Match(start.Text);
        if (!opening.Success)
            throw start.Error("expected a satellite and a time to start a record");

        List<TextLine> body = [start with { Text = start.Text[opening.Length..] }];
        while (!lines.AtEnd && !StartsAt(lines.Peek()))
            body.Add(lines.Next("a line"));

        string letter = opening.Groups["system"].Value;
        if (letter is "I" or "i")
            return null;
        Constellation system = letter == "" ? unlettered
            : SatelliteId.SystemOf(letter[0]) ?? throw start.Error($"'{letter}' is not the letter of a system");
        var id = new SatelliteId(system, start.ParseInteger(opening.Groups["number"].Value, "the satellite", 1, 99));

        // The least count of numbers on each line. Version 3.05 gives GLONASS a fifth line.
        int[] counts = IsStateVector(system) ? [3, 4, 4, 4] : [3, 4, 4, 4, 4, 1, 2, 1];
        if (body.Count != counts.Length && (system, body.Count) != (Constellation.Glonass, 5))
            throw body[^1].Error($"the record of {id} has {body.Count} lines instead of {counts.Length}");

        var time = new Fields(start with { Text = opening.Groups["time"].Value });
        return new RinexRecord(id, ReadTime(time, system), start, [.. body.Zip(counts, ReadNumbers)]);
    }

    public static bool IsStateVector(Constellation system) => system is Constellation.Glonass or Constellation.Sbas;

    /// <summary>The almanac fitted to a GLONASS or SBAS position and velocity; null if they are impossible.</summary>
    public KeplerOrbit? FitOrbit() =>
        StateVector.ToOrbit(Id, Time, Column(0) * 1000, Column(1) * 1000) is { } orbit
            ? orbit with { Health = (int)Values[1][3], ClockOffset = Values[0][0], ClockDrift = Values[0][1] }
            : null;

    /// <summary>A Kepler ephemeris without its harmonic terms and its rate of inclination.</summary>
    public KeplerOrbit ToOrbit()
    {
        // The epoch of the orbit is within hours of the clock's, which gives its week without any rollover.
        int timeOfWeek = (int)Values[3][0];
        var orbit = new KeplerOrbit
        {
            Id = Id,
            Health = (int)Values[6][1],
            Model = KeplerOrbit.ModelOf(Id.Constellation),
            Week = Time.WeekNearestWith(timeOfWeek),
            TimeOfWeek = timeOfWeek,
            MeanAnomaly = Values[1][3],
            Eccentricity = Values[2][1],
            RootSemiMajorAxis = Values[2][3],
            Node = Values[3][2],
            Inclination = Values[4][0] + (IsAdAlmanac() ? KeplerOrbit.GpsReferenceInclination : 0),
            Perigee = Values[4][2],
            NodeRate = Values[4][3],
            ClockDrift = Values[0][1],
            ClockOffset = Values[0][0],
        };
        if (orbit.FindFault() is not null)
            return orbit;

        // An almanac has no correction to the mean motion, so its size takes that up, as the broadcast one's does.
        // This costs half a kilometre in height and saves ten kilometres a day along the track.
        orbit = orbit with
        {
            RootSemiMajorAxis = orbit.RootSemiMajorAxis / Math.Cbrt(1 + Values[1][2] / orbit.MeanMotion),
            ClockOffset = orbit.ClockOffset + orbit.ClockDrift * (orbit.Epoch - Time),
        };
        bool tilted = Id.IsBeiDouGeostationary;
        return tilted ? Untilted(orbit) : orbit;
    }

    // BeiDou gives geostationary ephemerides in axes tilted by 5 degrees (BDS-SIS-ICD-B1I, 5.2.4.12).
    private static KeplerOrbit Untilted(KeplerOrbit orbit)
    {
        double earthAngle = Earth.RateOf(orbit.Model) * orbit.TimeOfWeek;
        Xyz ToEquator(Xyz inPlane) => inPlane
            .TurnedAboutX(orbit.Inclination).TurnedAboutZ(orbit.Node - earthAngle).TurnedAboutX(GeostationaryTilt);

        (double inclination, double node, double perigee) = Osculating.Orientation(
            ToEquator(new Xyz(0, 0, 1)), ToEquator(new Xyz(1, 0, 0).TurnedAboutZ(orbit.Perigee)));
        return orbit with { Inclination = inclination, Node = Units.Wrap(node + earthAngle), Perigee = perigee };
    }

    private static Instant ReadTime(Fields time, Constellation system)
    {
        int year = time.Integer(0, "the year", 0, Instant.LastYear);
        year += year < 80 ? 2000 : year < 100 ? 1900 : 0;
        if (year < Instant.FirstYear)
            throw time.Line.Error($"the year {year} is before GPS began");

        DateTime clock = time.Date(2, 1, year)
            .AddHours(time.Integer(3, "the hour", 0, 23))
            .AddMinutes(time.Integer(4, "the minute", 0, 59))
            .AddSeconds(Math.Round(time.Line.ParseNumber(time[5], "the second", 0, 60)));
        return Instant.FromClock(clock, system switch
        {
            Constellation.Glonass => TimeScale.Utc,
            Constellation.BeiDou => TimeScale.BeiDou,
            _ => TimeScale.Gps,
        });
    }

    // Numbers are 19 wide and touch only where the second has a sign, so columns need not be trusted.
    private static double[] ReadNumbers(TextLine line, int least)
    {
        var fields = new Fields(line with { Text = TouchingSign().Replace(line.Text, " ") });
        if (fields.Count < least || fields.Count > 4)
        {
            throw line.Error(
                $"{fields.Count} numbers where a line of this record has {(fields.Count > 4 ? 4 : least)}");
        }
        if (fields.Count > 1)
            fields.ExpectWholeEnd();
        return [.. Enumerable.Range(0, fields.Count).Select(i => fields.Number(i, $"field {i + 1}"))];
    }

    [GeneratedRegex("""
        ^ \s{0,8} (?<system>[A-Za-z])? \s? (?<number>[0-9]{1,2})
        (?<time> (\s+ [0-9]{1,4}){5} \s+ [0-9]{1,2} ([.,][0-9])? )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Opening();

    [GeneratedRegex("(?<=[0-9])(?=[-+])")]
    private static partial Regex TouchingSign();

    private Xyz Column(int index) => new(Values[1][index], Values[2][index], Values[3][index]);

    private bool IsAdAlmanac() =>
        Id.Constellation == Constellation.Gps && Math.Abs(Values[4][0]) < MaxInclinationOffset
        && Values[1][1] == 0 && Values[1][2] == 0 && Values[2][0] == 0 && Values[2][2] == 0 && Values[4][1] == 0;
}
