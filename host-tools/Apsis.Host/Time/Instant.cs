using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Apsis.Orbits;

namespace Apsis.Host.Time;

/// <summary>A moment, held as the 100 ns ticks of GPS time since 1980-01-06.</summary>
[JsonConverter(typeof(JsonText))]
internal readonly record struct Instant(long Ticks)
{
    public const int FirstYear = 1980;
    public const int LastYear = 2099;
    public const double SecondsPerDay = 86400;

    private const long TicksPerWeek = GpsTime.SecondsPerWeek * TimeSpan.TicksPerSecond;
    private const int MoscowHours = 3;
    private static readonly DateTime Origin = new(1980, 1, 6);

    /// <summary>The present, to the second.</summary>
    public static Instant Now =>
        FromClock(DateTime.UnixEpoch.AddSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()), TimeScale.Utc);

    /// <summary>The full GPS week.</summary>
    public int Week => (int)Math.Floor((decimal)Ticks / TicksPerWeek);

    public double SecondsOfWeek => this - FromWeek(Week, 0);

    /// <summary>Whether this lies in the years that the tools accept.</summary>
    public bool IsSupported => Ticks >= 0 && Ticks < (new DateTime(LastYear + 1, 1, 1) - Origin).Ticks;

    /// <summary>The same moment as the firmware's <see cref="GpsTime"/>.</summary>
    public long Fixed => (long)(((Int128)Ticks << GpsTime.FractionBits) / TimeSpan.TicksPerSecond);

    /// <summary>The seconds from one moment to another.</summary>
    public static double operator -(Instant later, Instant earlier) =>
        (later.Ticks - earlier.Ticks) / (double)TimeSpan.TicksPerSecond;

    public static Instant operator +(Instant start, double seconds) =>
        new(start.Ticks + (long)Math.Round(seconds * TimeSpan.TicksPerSecond));

    public static Instant FromWeek(int week, double seconds) => new Instant(week * TicksPerWeek) + seconds;

    /// <summary>The moment at which a scale's clock shows a date and time.</summary>
    public static Instant FromClock(DateTime clock, TimeScale scale) => scale switch
    {
        TimeScale.Utc => FromClock(clock, TimeScale.Gps) + LeapSeconds.AtUtc(clock),
        TimeScale.Glonass => FromClock(clock.AddHours(-MoscowHours), TimeScale.Utc),
        TimeScale.BeiDou => FromClock(clock, TimeScale.Gps) + GpsTime.BeiDouLagSeconds,
        _ => new Instant((clock - Origin).Ticks),
    };

    /// <summary>The week in which a second of the week comes nearest to this moment.</summary>
    public int WeekNearestWith(int secondOfWeek) =>
        Week + (int)Math.Round((SecondsOfWeek - secondOfWeek) / GpsTime.SecondsPerWeek);

    /// <summary>What a scale's clock shows. An inserted leap second repeats second 59.</summary>
    public DateTime ToClock(TimeScale scale) => ToClock(scale, out _);

    /// <summary>ISO 8601, with a fraction only where there is one, and Z for UTC alone.</summary>
    public string ToString(TimeScale scale)
    {
        DateTime clock = ToClock(scale, out bool inLeapSecond);
        string format = inLeapSecond ? "yyyy-MM-ddTHH:mm:60.FFFFFFF" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF";
        return clock.ToString(format, CultureInfo.InvariantCulture) + (scale == TimeScale.Utc ? "Z" : "");
    }

    public override string ToString() => ToString(TimeScale.Utc);

    private DateTime ToClock(TimeScale scale, out bool inLeapSecond)
    {
        DateTime gps = Origin.AddTicks(Ticks);
        inLeapSecond = false;
        return scale switch
        {
            TimeScale.Utc => gps.AddSeconds(-LeapSeconds.AtGps(gps, out inLeapSecond)),
            TimeScale.Glonass => ToClock(TimeScale.Utc, out inLeapSecond).AddHours(MoscowHours),
            TimeScale.BeiDou => gps.AddSeconds(-GpsTime.BeiDouLagSeconds),
            _ => gps,
        };
    }

    // Stored in GPS time, which a leap second announced later cannot move.
    internal sealed class JsonText : JsonConverter<Instant>
    {
        public override Instant Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return TimeText.Parse(reader.GetString() ?? "");
            }
            catch (FormatException error)
            {
                throw new JsonException(error.Message, error);
            }
        }

        public override void Write(Utf8JsonWriter writer, Instant value, JsonSerializerOptions options) =>
            writer.WriteStringValue($"{value.ToString(TimeScale.Gps)} GPS");
    }
}
