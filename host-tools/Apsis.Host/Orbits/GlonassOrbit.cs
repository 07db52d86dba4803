using System.Text.Json.Serialization;
using Apsis.Host.Time;
using Apsis.Orbits;

namespace Apsis.Host.Orbits;

/// <summary>A GLONASS almanac: the orbit at one northward crossing of the equator.</summary>
internal sealed record GlonassOrbit : Orbit
{
    /// <summary>The values from which the broadcast counts inclination and period.</summary>
    public const double ReferenceInclination = 0.35 * Math.PI, ReferencePeriod = 43200;

    private const int PeriodRateBits = 37;

    public required int Channel { get; init; }

    public required Instant Crossing { get; init; }

    /// <summary>The Earth-fixed longitude of the crossing.</summary>
    [JsonPropertyName("longitude_rad")]
    public required double Longitude { get; init; }

    /// <summary>The time from one crossing to the next.</summary>
    public required double Period { get; init; }

    /// <summary>Half the change of the period in one orbit.</summary>
    public required double PeriodRate { get; init; }

    public override Instant Epoch => Crossing;

    public GlonassAlmanac ToFixed() => new()
    {
        Number = Id.Number,
        Health = Health,
        Channel = Channel,
        Crossing = Crossing.Fixed,
        Longitude = Units.ToAngle(Longitude),
        Inclination = Units.ToAngle(Inclination),
        Perigee = Units.ToAngle(Perigee),
        Eccentricity = (int)Units.ToFixed(Eccentricity, EccentricityBits),
        Period = Units.ToFixed(Period, GpsTime.FractionBits),
        PeriodRate = (int)Units.ToFixed(PeriodRate, PeriodRateBits),
        ClockOffset = (int)Units.ToFixed(ClockOffset, ClockBits),
    };

    /// <summary>The mean effects of J2 only: no short-period terms, Sun or Moon.</summary>
    public override SatelliteState ReferenceStateAt(Instant time)
    {
        double elapsed = time - Crossing;
        double orbits = Math.Floor(elapsed / Period);
        double period = Period + (2 * orbits + 1) * PeriodRate;
        double motion = Math.Tau / period;
        (double semiMajorAxis, double oblateness) = SizeFor(period);

        double cosInclination = Math.Cos(Inclination);
        double nodeRate = -Earth.RoundedRate - 1.5 * oblateness * motion * cosInclination;
        double perigee = Perigee - 0.75 * oblateness * motion * (1 - 5 * cosInclination * cosInclination) * elapsed;

        double e = Eccentricity;
        double eccentricAtNode = -2 * Math.Atan(Math.Sqrt((1 - e) / (1 + e)) * Math.Tan(perigee / 2));
        double sinceNode = elapsed - orbits * Period - PeriodRate * orbits * orbits;
        double mean = eccentricAtNode - e * Math.Sin(eccentricAtNode) + motion * sinceNode;

        (Xyz position, Xyz velocity) =
            OnEllipse(semiMajorAxis, motion, mean, perigee, Longitude + nodeRate * elapsed, nodeRate);
        return new SatelliteState(position, velocity, ClockOffset);
    }

    protected override string? FindModelFault() =>
        (Id.Constellation == Constellation.Glonass ? null : "only a GLONASS satellite can have a GLONASS almanac")
        ?? Outside("eccentricity", Eccentricity, 0, 1.0 / 32)
        ?? Outside("frequency channel", Channel, -7, 13)
        ?? OutsideTurn("longitude of the node", Longitude)
        ?? Outside("period", Period, ReferencePeriod - 4096, ReferencePeriod + 4096, " s")
        ?? Outside("rate of the period", PeriodRate, -0.00390625, 0.00390625, " s");

    // The period from node to node is not Kepler's, and the difference depends on the size that is sought.
    private (double SemiMajorAxis, double Oblateness) SizeFor(double period)
    {
        double latusRatio = 1 - Eccentricity * Eccentricity;
        double nodeRatio = 1 + Eccentricity * Math.Cos(Perigee);
        double tilt = 2 - 2.5 * Math.Pow(Math.Sin(Inclination), 2);
        double shape = tilt * Math.Pow(latusRatio, 1.5) / Math.Pow(nodeRatio, 2) + Math.Pow(nodeRatio, 3) / latusRatio;

        (double semiMajorAxis, double oblateness) = (0, 0);
        for (int i = 0; i < 4; i++)
        {
            double keplerPeriod = period / (1 - 1.5 * oblateness * shape);
            semiMajorAxis = Math.Cbrt(Earth.Mu * Math.Pow(keplerPeriod / Math.Tau, 2));
            oblateness = Earth.J2 * Math.Pow(Earth.J2Radius / (semiMajorAxis * latusRatio), 2);
        }

        return (semiMajorAxis, oblateness);
    }
}
