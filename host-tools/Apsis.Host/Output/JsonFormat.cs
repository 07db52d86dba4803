using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Apsis.Host.Input;

namespace Apsis.Host.Output;

/// <summary>How Apsis spells JSON: snake_case names, bytes as hex, and no field missing when it is read back.</summary>
internal static class JsonFormat
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        PropertyNameCaseInsensitive = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        IgnoreReadOnlyProperties = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new HexConverter(), new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    /// <summary>Parses a line of a JSON Lines file; what is wrong with it is reported against that line.</summary>
    public static T ParseLine<T>(TextLine line) => (T)ParseLine(line, typeof(T));

    public static object ParseLine(TextLine line, Type type)
    {
        try
        {
            return JsonSerializer.Deserialize(line.Text, type, Options) ?? throw line.Error("null is not a record");
        }
        catch (JsonException error)
        {
            string cause = error.Message.Contains("missing required", StringComparison.Ordinal)
                ? $"a field is missing: {error.Message.Split(':')[^1].Trim(' ', '.')}"
                : error.Path is null or "$" ? "this is not a whole JSON record"
                : $"the field {error.Path[2..]} is wrong or cut short";
            throw line.Error(cause);
        }
    }

    private sealed class HexConverter : JsonConverter<byte[]>
    {
        public override byte[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Hex.TryParse(reader.GetString()!, out byte[] bytes, out _) ? bytes : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, byte[] value, JsonSerializerOptions options) =>
            writer.WriteStringValue(Convert.ToHexStringLower(value));
    }
}
