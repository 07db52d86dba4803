namespace Apsis.Host.Time;

/// <summary>The clocks by which a date and time of day can be read.</summary>
internal enum TimeScale
{
    Utc,

    /// <summary>Equal to UTC in January 1980, and without leap seconds since.</summary>
    Gps,

    /// <summary>Steered to within nanoseconds of GPS time, and taken to equal it.</summary>
    Galileo,

    /// <summary>14 s behind GPS time.</summary>
    BeiDou,

    /// <summary>Moscow time: UTC + 3 h, with UTC's leap seconds.</summary>
    Glonass,
}
