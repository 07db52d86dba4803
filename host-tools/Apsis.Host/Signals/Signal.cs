using Apsis.Signals.Codes;

namespace Apsis.Host.Signals;

/// <summary>The signs that a signal puts on successive periods of its primary code.</summary>
/// <param name="Chips">One period. Plain data bits have a code of zeros, as long as a bit.</param>
/// <param name="CarriesData">Whether each period is multiplied by a data symbol.</param>
internal sealed record SecondaryCode(byte[] Chips, bool CarriesData)
{
    /// <summary>False where every primary period has a symbol of its own, so that there is no phase to find.</summary>
    public bool HasPhase => Chips.Length > 1 || !CarriesData;
}

/// <summary>One component of a navigation signal, as its interface document defines it.</summary>
/// <param name="Name">Its name on the command line.</param>
/// <param name="Carrier">In hertz.</param>
/// <param name="PrimaryLength">Chips in a period of the primary code.</param>
/// <param name="Period">That period in seconds.</param>
/// <param name="Primary">The generator, or none if the code comes from a table.</param>
/// <param name="Secondary">The generator of the secondary code, if there is one.</param>
/// <param name="CarriesData">False for a pilot.</param>
/// <param name="Boc">Whether it is received with a BOC(1,1) replica.</param>
internal sealed record Signal(
    string Name, double Carrier, int PrimaryLength, double Period, CodeFamily Primary, CodeFamily Secondary,
    bool CarriesData, bool Boc = false)
{
    private const double L1 = 1575.42e6, L5 = 1176.45e6, E5b = 1207.14e6, B1I = 1561.098e6;
    private const int GalileoPrns = 50;

    public static IReadOnlyList<Signal> All { get; } =
    [
        new("gps-l1ca", L1, 1023, 0.001, CodeFamily.GpsL1Ca, CodeFamily.None, true),
        new("gps-l1cd", L1, 10230, 0.01, CodeFamily.GpsL1CData, CodeFamily.None, true, Boc: true),
        new("gps-l1cp", L1, 10230, 0.01, CodeFamily.GpsL1CPilot, CodeFamily.GpsL1COverlay, false, Boc: true),
        new("gps-l5i", L5, 10230, 0.001, CodeFamily.GpsL5I, CodeFamily.Nh10, true),
        new("gps-l5q", L5, 10230, 0.001, CodeFamily.GpsL5Q, CodeFamily.Nh20, false),
        new("gal-e1b", L1, 4092, 0.004, CodeFamily.None, CodeFamily.None, true, Boc: true),
        new("gal-e1c", L1, 4092, 0.004, CodeFamily.None, CodeFamily.Cs25, false, Boc: true),
        new("gal-e5ai", L5, 10230, 0.001, CodeFamily.GalileoE5aI, CodeFamily.Cs20, true),
        new("gal-e5aq", L5, 10230, 0.001, CodeFamily.GalileoE5aQ, CodeFamily.GalileoCs100, false),
        new("gal-e5bi", E5b, 10230, 0.001, CodeFamily.None, CodeFamily.Cs4, true),
        new("gal-e5bq", E5b, 10230, 0.001, CodeFamily.None, CodeFamily.GalileoCs100, false),
        new("bds-b1i", B1I, 2046, 0.001, CodeFamily.BeidouB1I, CodeFamily.Nh20, true),
        new("bds-b1cd", L1, 10230, 0.01, CodeFamily.BeidouB1CData, CodeFamily.None, true, Boc: true),
        new("bds-b1cp", L1, 10230, 0.01, CodeFamily.BeidouB1CPilot, CodeFamily.BeidouB1CSecondary, false, Boc: true),
        new("bds-b2ad", L5, 10230, 0.001, CodeFamily.BeidouB2aData, CodeFamily.BeidouB2aDataSecondary, true),
        new("bds-b2ap", L5, 10230, 0.001, CodeFamily.BeidouB2aPilot, CodeFamily.BeidouB2aSecondary, false),
    ];

    public double ChipRate => PrimaryLength / Period;

    /// <summary>PRNs run from 1 to this.</summary>
    public int Prns => Primary == CodeFamily.None ? GalileoPrns : CodeGenerator.Count(Primary);

    /// <summary>
    /// Whether satellites differ in their secondary codes, beyond the geostationary ones' faster data.
    /// </summary>
    public bool HasSecondaryPerPrn => CodeGenerator.Count(Secondary) > 1;

    /// <summary>One spelling for names such as GPS_L5Q and gps-l5q.</summary>
    public static string Normalise(string name) => name.Trim().Replace('_', '-').Replace(' ', '-').ToLowerInvariant();

    public static Signal? Find(string name) => All.FirstOrDefault(signal => signal.Name == Normalise(name));

    /// <summary>The secondary code of a satellite, if it has one; without a PRN, that of one in medium orbit.</summary>
    public CodeSource SecondarySource(int? prn)
    {
        if (Secondary == CodeFamily.None || (Primary == CodeFamily.BeidouB1I && prn is <= 5 or >= 59))
            return CodeSource.None;
        int number = HasSecondaryPerPrn ? prn ?? throw new ArgumentNullException(nameof(prn)) : 1;
        return new CodeSource(Secondary, number + (HasSecondaryPerPrn && Carrier == E5b ? GalileoPrns : 0));
    }

    /// <summary>That code, or where there is none, the shape of a plain data bit.</summary>
    public SecondaryCode SecondaryOf(int? prn)
    {
        int periodsPerBit = (Primary, prn) switch
        {
            (CodeFamily.GpsL1Ca, (>= 120 and <= 158) or (>= 183 and <= 192)) => 2, // SBAS and QZSS L1S
            (CodeFamily.GpsL1Ca, _) => 20,
            (CodeFamily.BeidouB1I, _) => 2, // The geostationary satellites' D2 message
            _ => 1,
        };
        CodeSource source = SecondarySource(prn);
        return new SecondaryCode(source.Exists ? source.Generate() : new byte[periodsPerBit], CarriesData);
    }

    /// <summary>The primary code as +1 and -1: a value for each chip, or with BOC for each half chip.</summary>
    public float[] Replica(byte[] primary) => Boc
        ? [.. primary.SelectMany(chip => (float[])[1 - 2 * chip, 2 * chip - 1])]
        : [.. primary.Select(chip => 1f - 2 * chip)];

    /// <summary>The code's period as received: the Doppler shift squeezes it as it does the carrier.</summary>
    public double PeriodAt(double doppler) => Period / (1 + doppler / Carrier);
}
