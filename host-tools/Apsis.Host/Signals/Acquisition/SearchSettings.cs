namespace Apsis.Host.Signals.Acquisition;

/// <summary>Where and how hard to look for a signal.</summary>
internal sealed record SearchSettings
{
    /// <summary>Satellites reach 5 kHz on L1; the rest allows for the receiver's clock.</summary>
    public const double DefaultMaxDoppler = 7000;

    public const double DefaultFalseAlarm = 1e-5;

    public const int MaxPeriods = 200;

    /// <summary>Where the nominal carrier lies in the recording, in hertz.</summary>
    public double IntermediateFrequency { get; init; }

    /// <summary>The search covers this many hertz each way.</summary>
    public double MaxDoppler { get; init; } = DefaultMaxDoppler;

    /// <summary>The middle of the search, in hertz.</summary>
    public double CentreDoppler { get; init; }

    /// <summary>
    /// Periods of the primary code to add up. The default finds 35 dB-Hz with a few decibels in hand.
    /// </summary>
    public int? Periods { get; init; }

    /// <summary>Code phases of each Doppler bin that go on to the secondary code. The default is one in 256.</summary>
    public int? Shortlist { get; init; }

    /// <summary>A bound on the chance that noise is reported as a satellite, for each PRN.</summary>
    public double FalseAlarm { get; init; } = DefaultFalseAlarm;

    public static int DefaultPeriods(Signal signal) => signal.Period switch
    {
        < 0.002 => 40,
        < 0.005 => 25,
        _ => 5,
    };
}
