using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Apsis.Orbits;

namespace Apsis.Host.Orbits;

/// <summary>A satellite's name as RINEX writes it: G01, R24, E36, C59, J07 or S20.</summary>
[JsonConverter(typeof(JsonName))]
internal readonly record struct SatelliteId(Constellation Constellation, int Number) : IComparable<SatelliteId>
{
    /// <summary>The systems' letters, in the order of <see cref="Apsis.Orbits.Constellation"/>.</summary>
    public const string Letters = "GRECJS";

    public const int MaxNumber = 99;

    /// <summary>Whether the number is one of those that BeiDou sets aside for geostationary satellites.</summary>
    public bool IsBeiDouGeostationary => Constellation == Constellation.BeiDou && Number is <= 5 or >= 59;

    public static Constellation? SystemOf(char letter) =>
        Letters.IndexOf(char.ToUpperInvariant(letter), StringComparison.Ordinal) is >= 0 and var index
            ? (Constellation)index
            : null;

    public static string NameOf(Constellation system) =>
        system is Constellation.Galileo or Constellation.BeiDou
            ? system.ToString()
            : system.ToString().ToUpperInvariant();

    /// <summary>Reads a letter and a number; null if it is not a name.</summary>
    public static SatelliteId? Parse(string text) =>
        text.Length > 1 && SystemOf(text[0]) is { } system
        && int.TryParse(text.AsSpan(1), NumberStyles.AllowLeadingWhite, CultureInfo.InvariantCulture, out int number)
        && number is >= 1 and <= MaxNumber
            ? new SatelliteId(system, number)
            : null;

    public int CompareTo(SatelliteId other) => (Constellation, Number).CompareTo((other.Constellation, other.Number));

    public override string ToString() =>
        Letters[(int)Constellation] + Number.ToString("00", CultureInfo.InvariantCulture);

    internal sealed class JsonName : JsonConverter<SatelliteId>
    {
        public override SatelliteId Read(
            ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Parse(reader.GetString() ?? "") ?? throw new JsonException();

        public override void Write(Utf8JsonWriter writer, SatelliteId value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
