using System.Text.Json;
using Apsis.Host.Input;
using Apsis.Host.Output;

namespace Apsis.Host.Orbits.Formats;

/// <summary>
/// Apsis's own format, in JSON Lines: a header, then every element of each satellite to the last bit.
/// </summary>
internal sealed class JsonAlmanacFormat() : WritableFormat("JSON", "json", "jsonl")
{
    private const string Tag = "apsis-almanac";
    private const int Version = 1;

    public override bool Recognises(AlmanacFile file) => file.Head.Any(IsHeader);

    public override IEnumerable<Orbit> Read(AlmanacFile file, AlmanacContext context)
    {
        var lines = new LineCursor(file.Lines, file.Lines.TakeWhile(line => !IsHeader(line)).Count());
        while (!lines.AtEnd)
        {
            TextLine top = lines.Next("the header");
            if (!IsHeader(top))
                throw top.Error("the file goes on after the satellites that its header announces");
            Header header = JsonFormat.ParseLine<Header>(top);
            FormatVersion.Check(top, header.Version, Version);

            for (int i = 1; i <= header.Satellites; i++)
            {
                TextLine line = lines.Next($"satellite {i} of {header.Satellites}");
                bool glonass = line.Text.Contains("\"crossing\"", StringComparison.OrdinalIgnoreCase);
                yield return Checked(
                    glonass ? JsonFormat.ParseLine<GlonassOrbit>(line) : JsonFormat.ParseLine<KeplerOrbit>(line), line);
            }
        }
    }

    public override string? Refusal(Orbit orbit) => null;

    public override void Write(TextWriter text, IReadOnlyList<Orbit> orbits, Action<string> warn)
    {
        foreach (object record in orbits.Prepend<object>(new Header(Tag, Version, orbits.Count)))
            text.WriteLine(JsonSerializer.Serialize(record, JsonFormat.Options));
    }

    private static bool IsHeader(TextLine line) => line.Text.Contains($"\"{Tag}\"", StringComparison.OrdinalIgnoreCase);

    private sealed record Header(string Format, int Version, int Satellites);
}
