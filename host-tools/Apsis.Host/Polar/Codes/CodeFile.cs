using Apsis.Host.Input;

namespace Apsis.Host.Polar.Codes;

/// <summary>The text file that holds a designed code (docs/polar.md).</summary>
internal static class CodeFile
{
    private const string Signature = "apsis-polar-code";
    private const int Version = 1;

    public static void Write(TextWriter text, CodeDesign design)
    {
        text.WriteLine($"{Signature} {Version}");
        text.WriteLine($"information {InformationSets.ToMask(design.Information)}");
        text.WriteLine($"crc {Crcs.Format(design.Crc)}");
        text.WriteLine($"systematic {(design.Systematic ? "yes" : "no")}");
        text.WriteLine($"convolution {Convolutions.Format(design.Taps)}");
        foreach ((int frozen, int[] sources) in design.Dependencies.OrderBy(entry => entry.Key))
            text.WriteLine($"frozen {frozen} = {string.Join(' ', sources)}");

        text.WriteLine("end");
    }

    public static CodeDesign Read(string path) => Read(InputFile.NameOf(path), TextFile.Lines(path));

    public static CodeDesign Read(string name, IEnumerable<TextLine> lines)
    {
        using IEnumerator<TextLine> rest = lines
            .Where(line => !line.IsBlankOrComment)
            .SkipWhile(line => Keyword(line) != Signature)
            .GetEnumerator();
        if (!rest.MoveNext())
            throw new InputException(name, $"not a polar code file: no line starts with {Signature}");

        FormatVersion.Check(rest.Current, rest.Current.ParseInteger(Value(rest.Current), "the version"), Version);

        string Next(string keyword) =>
            !rest.MoveNext() ? throw new InputException(name, $"cut short before '{keyword}'")
            : Keyword(rest.Current) != keyword ? throw rest.Current.Error($"expected '{keyword}'")
            : Value(rest.Current);

        try
        {
            CodeDesign design = new(InformationSets.FromMask(Next("information")))
            {
                Crc = Crcs.Parse(Next("crc")),
                Systematic = Next("systematic").ToLowerInvariant() switch
                {
                    "yes" => true,
                    "no" => false,
                    _ => throw rest.Current.Error("systematic is yes or no"),
                },
                Taps = Convolutions.Parse(Next("convolution")),
            };
            design = design with { Dependencies = ReadDependencies(name, design, rest) };
            return rest.MoveNext() ? throw rest.Current.Error("there is more after 'end'") : design;
        }
        catch (ArgumentException problem)
        {
            throw rest.Current.Error(problem.Message);
        }
    }

    private static string Keyword(TextLine line) => line.Words()[0].ToLowerInvariant();

    private static string Value(TextLine line) => string.Join(' ', line.Words()[1..]);

    private static Dictionary<int, int[]> ReadDependencies(string name, CodeDesign design, IEnumerator<TextLine> rest)
    {
        Dictionary<int, int[]> dependencies = [];
        while (rest.MoveNext())
        {
            TextLine line = rest.Current;
            if (Keyword(line) == "end")
                return dependencies;

            if (Keyword(line) != "frozen" || Value(line).Split('=') is not [string left, string right])
                throw line.Error("expected 'frozen POSITION = SOURCES' or 'end'");

            int Position(string word) => line.ParseInteger(word, "the position", 0, design.Length - 1);
            int frozen = Position(left);
            int[] sources = [.. right.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Position).Order()];
            string? problem = design.Taps != 1 ? "a code has a convolution or dynamic frozen bits, not both"
                : design.Information[frozen] ? $"position {frozen} is not frozen"
                : sources.Length == 0 || sources.Any(source => source > frozen || !design.Information[source])
                    ? "a frozen bit sums one or more earlier information positions"
                : sources.Distinct().Count() < sources.Length || !dependencies.TryAdd(frozen, sources)
                    ? "a position is given twice"
                : null;
            if (problem is not null)
                throw line.Error(problem);
        }

        throw new InputException(name, "cut short before 'end'");
    }
}
