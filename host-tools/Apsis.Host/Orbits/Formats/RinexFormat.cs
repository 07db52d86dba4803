using Apsis.Host.Input;
using Apsis.Orbits;

namespace Apsis.Host.Orbits.Formats;

/// <summary>RINEX 2 and 3 navigation files, whose ephemerides are cut down to almanacs.</summary>
internal sealed class RinexFormat() : AlmanacFormat("RINEX navigation")
{
    public override bool Recognises(AlmanacFile file) => file.Head.Any(IsVersionLine);

    public override IEnumerable<Orbit> Read(AlmanacFile file, AlmanacContext context) => ReadRecords(file, context);

    public static bool IsVersionLine(TextLine line) => HasLabel(line, "RINEX VERSION");

    /// <summary>Reads the records, with or without a header above them.</summary>
    public static IEnumerable<Orbit> ReadRecords(AlmanacFile file, AlmanacContext context)
    {
        Constellation unlettered = Constellation.Gps;
        int start = LineCursor.CountTitleLines(file.Lines);
        if (file.Head.Any(IsVersionLine))
        {
            unlettered = ReadVersion(file.Head.First(IsVersionLine));
            start = file.Lines.TakeWhile(line => !HasLabel(line, "END OF HEADER")).Count() + 1;
            if (start > file.Lines.Count)
                throw file.Lines[^1].Error("the file is cut short: it ends before END OF HEADER");
        }

        List<RinexRecord> states = [];
        bool navic = false;
        for (var lines = new LineCursor(file.Lines, start); !lines.AtEnd;)
        {
            RinexRecord? record = RinexRecord.Read(lines, unlettered);
            navic |= record is null;
            if (record is { IsEmpty: false } && RinexRecord.IsStateVector(record.Id.Constellation))
                states.Add(record);
            else if (record is { IsEmpty: false })
                yield return Checked(record.ToOrbit(), record.Start);
        }

        if (navic)
            context.Warn($"{file.Name}: passed over NavIC, which is not supported");

        // Fitting is the costly step, so it is done only for the record that will be kept.
        foreach (IGrouping<SatelliteId, RinexRecord> satellite in states.GroupBy(record => record.Id))
        {
            RinexRecord nearest = satellite.MinBy(record => Math.Abs(record.Time - context.Near))!;
            yield return Checked(
                nearest.FitOrbit() ?? throw nearest.Start.Error($"{nearest.Id} is impossible: its state is no orbit"),
                nearest.Start);
        }
    }

    private static Constellation ReadVersion(TextLine line)
    {
        string[] words = line.Words();
        double version = line.ParseNumber(words[0], "the RINEX version");
        if (version is < 2 or >= 4)
            throw line.Error($"RINEX {words[0]} is not supported, only versions 2 and 3");

        return char.ToUpperInvariant(words[1][0]) switch
        {
            'N' => Constellation.Gps,
            'G' => Constellation.Glonass,
            'H' => Constellation.Sbas,
            _ => throw line.Error($"this RINEX file is of type {InputException.Quote(words[1])}, not navigation data"),
        };
    }

    private static bool HasLabel(TextLine line, string label) =>
        string.Join(' ', line.Words()).Contains(label, StringComparison.OrdinalIgnoreCase);
}
