using System.Text.Json;
using System.Text.Json.Serialization;
using Apsis.Host.Time;
using Apsis.Orbits;

namespace Apsis.Host.Orbits;

/// <summary>What a SEM file says of a GPS satellite besides its orbit.</summary>
internal sealed record GpsVehicle(int Number, int AccuracyIndex, int Configuration);

/// <summary>An almanac in Kepler elements (IS-GPS-200, table 20-VI), which every system but GLONASS uses.</summary>
internal sealed record KeplerOrbit : Orbit
{
    /// <summary>The 0.30 semicircles from which several formats count inclination.</summary>
    public const double GpsReferenceInclination = 0.3 * Math.PI;

    /// <summary>A GPS almanac's epoch is a multiple of this many seconds of the week.</summary>
    public const int GpsEpochStep = 4096;

    private const int RootBits = 32;
    private const int NodeRateBits = 63;
    private const int DriftBits = 56;

    [JsonRequired, JsonConverter(typeof(ModelName))]
    public OrbitModel Model { get; init; }

    /// <summary>The full week, numbered as GPS does.</summary>
    public required int Week { get; init; }

    /// <summary>The epoch, toa, in seconds of the week in the model's time scale.</summary>
    public required int TimeOfWeek { get; init; }

    public required double RootSemiMajorAxis { get; init; }

    /// <summary>The longitude of the ascending node at the start of the week.</summary>
    [JsonPropertyName("node_rad")]
    public required double Node { get; init; }

    [JsonRequired, JsonPropertyName("node_rate_rad")]
    public double NodeRate { get; init; }

    [JsonPropertyName("mean_anomaly_rad")]
    public required double MeanAnomaly { get; init; }

    [JsonRequired]
    public double ClockDrift { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public GpsVehicle? Vehicle { get; init; }

    public override Instant Epoch =>
        Instant.FromWeek(Week, TimeOfWeek + (Model == OrbitModel.BeiDou ? GpsTime.BeiDouLagSeconds : 0));

    public double SemiMajorAxis => RootSemiMajorAxis * RootSemiMajorAxis;

    public double MeanMotion => Math.Sqrt(Earth.MuOf(Model) / Math.Pow(SemiMajorAxis, 3));

    /// <summary>The model of a system's own broadcast.</summary>
    public static OrbitModel ModelOf(Constellation system) => system switch
    {
        Constellation.Galileo => OrbitModel.Galileo,
        Constellation.BeiDou => OrbitModel.BeiDou,
        _ => OrbitModel.Gps,
    };

    public static KeplerOrbit FromFixed(KeplerAlmanac almanac) => new()
    {
        Id = new SatelliteId(almanac.Constellation, almanac.Number),
        Health = almanac.Health,
        Model = almanac.Model,
        Week = almanac.Week,
        TimeOfWeek = almanac.TimeOfWeek,
        RootSemiMajorAxis = Units.FromFixed(almanac.RootSemiMajorAxis, RootBits),
        Eccentricity = Units.FromFixed(almanac.Eccentricity, EccentricityBits),
        Inclination = Units.FromAngle(almanac.Inclination),
        Node = Units.FromAngle(almanac.Node),
        NodeRate = Units.FromFixed(almanac.NodeRate, NodeRateBits) * Math.PI,
        Perigee = Units.FromAngle(almanac.Perigee),
        MeanAnomaly = Units.FromAngle(almanac.MeanAnomaly),
        ClockOffset = Units.FromFixed(almanac.ClockOffset, ClockBits),
        ClockDrift = Units.FromFixed(almanac.ClockDrift, DriftBits),
    };

    /// <summary>The week and second of the last multiple of 4096 s of a week at or before a time.</summary>
    public static (int Week, int TimeOfWeek) GpsEpochAt(Instant time) =>
        (time.Week, (int)time.SecondsOfWeek / GpsEpochStep * GpsEpochStep);

    public KeplerAlmanac ToFixed() => new()
    {
        Constellation = Id.Constellation,
        Number = Id.Number,
        Health = Health,
        Model = Model,
        Week = Week,
        TimeOfWeek = TimeOfWeek,
        RootSemiMajorAxis = Units.ToFixed(RootSemiMajorAxis, RootBits),
        Eccentricity = (int)Units.ToFixed(Eccentricity, EccentricityBits),
        Inclination = Units.ToAngle(Inclination),
        Node = Units.ToAngle(Node),
        NodeRate = Units.ToFixed(NodeRate / Math.PI, NodeRateBits),
        Perigee = Units.ToAngle(Perigee),
        MeanAnomaly = Units.ToAngle(MeanAnomaly),
        ClockOffset = (int)Units.ToFixed(ClockOffset, ClockBits),
        ClockDrift = (int)Units.ToFixed(ClockDrift, DriftBits),
    };

    public override SatelliteState ReferenceStateAt(Instant time)
    {
        double elapsed = time - Epoch;
        double earthRate = Earth.RateOf(Model);
        double motion = MeanMotion;
        double node = Node + (NodeRate - earthRate) * elapsed - earthRate * TimeOfWeek;
        (Xyz position, Xyz velocity) = OnEllipse(
            SemiMajorAxis, motion, MeanAnomaly + motion * elapsed, Perigee, node, NodeRate - earthRate);
        return new SatelliteState(position, velocity, ClockOffset + ClockDrift * elapsed);
    }

    /// <summary>The same motion and clock, described at another epoch.</summary>
    public KeplerOrbit MovedTo(int week, int timeOfWeek)
    {
        if (week == Week && timeOfWeek == TimeOfWeek)
            return this;

        double weeks = (double)(week - Week) * GpsTime.SecondsPerWeek;
        double elapsed = weeks + timeOfWeek - TimeOfWeek;
        return this with
        {
            Week = week,
            TimeOfWeek = timeOfWeek,
            Node = Units.Wrap(Node + NodeRate * elapsed - Earth.RateOf(Model) * weeks),
            MeanAnomaly = Units.Wrap(MeanAnomaly + MeanMotion * elapsed),
            ClockOffset = ClockOffset + ClockDrift * elapsed,
        };
    }

    protected override string? FindModelFault() =>
        Outside("model", (int)Model, 0, (int)OrbitModel.BeiDou)
        ?? Outside("eccentricity", Eccentricity, 0, 0.499)
        ?? Outside("root of the semi-major axis", RootSemiMajorAxis, 2530, 7483)
        ?? Outside("perigee", SemiMajorAxis * (1 - Eccentricity) / 1000, 6401, 55999, " km from the Earth's centre")
        ?? Outside("apogee", SemiMajorAxis * (1 + Eccentricity) / 1000, 6401, 55999, " km from the Earth's centre")
        ?? Outside("time of week", TimeOfWeek, 0, GpsTime.SecondsPerWeek - 1, " s")
        ?? Outside("week", Week, 0, 8191)
        ?? OutsideTurn("right ascension", Node)
        ?? OutsideTurn("mean anomaly", MeanAnomaly)
        ?? Outside("rate of right ascension", NodeRate, -2.9e-6, 2.9e-6, " rad/s")
        ?? Outside("clock drift", ClockDrift, -2.9e-8, 2.9e-8);

    // The usual policy would write bei-dou.
    internal sealed class ModelName() : JsonStringEnumConverter<OrbitModel>(new LowerCase(), allowIntegerValues: false);

    private sealed class LowerCase : JsonNamingPolicy
    {
        public override string ConvertName(string name) => name.ToLowerInvariant();
    }
}
