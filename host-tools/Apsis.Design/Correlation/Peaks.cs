namespace Apsis.Design.Correlation;

/// <summary>What surrounds the period of a code that is being correlated.</summary>
internal enum CorrelationKind
{
    /// <summary>The same code again.</summary>
    Even,

    /// <summary>The code inverted, as at a change of data symbol.</summary>
    Odd,

    /// <summary>Silence, as around a preamble or a burst.</summary>
    Aperiodic,
}

/// <summary>The largest magnitude of each kind of correlation, in chips.</summary>
internal readonly record struct Peaks(int Even, int Odd, int Aperiodic)
{
    public static Peaks Unlimited => new(int.MaxValue, int.MaxValue, int.MaxValue);

    public int this[CorrelationKind kind] => kind switch
    {
        CorrelationKind.Even => Even,
        CorrelationKind.Odd => Odd,
        _ => Aperiodic,
    };

    public static Peaks Max(Peaks a, Peaks b) =>
        new(Math.Max(a.Even, b.Even), Math.Max(a.Odd, b.Odd), Math.Max(a.Aperiodic, b.Aperiodic));

    public static double Decibels(double magnitude, int length) => 20 * Math.Log10(magnitude / length);

    public bool IsWithin(Peaks limits) => Even <= limits.Even && Odd <= limits.Odd && Aperiodic <= limits.Aperiodic;
}
