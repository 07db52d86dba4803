using Apsis.Fec.Pages;
using Apsis.Host.Vectors;

namespace Apsis.Host.Pages.Checks;

/// <summary>The page decoder must finish at the very page where plain linear algebra can, and not one before.</summary>
internal sealed class PageSuite() : Suite<PageCase>("pages")
{
    protected override IEnumerable<PageCase> Generate(SeededRandom random)
    {
        // Sizes either side of a word of checks, and of a word of bytes.
        (int Pages, int Checks, int Bytes)[] codes = [(1, 1, 1), (8, 8, 3), (20, 32, 4), (40, 33, 5), (48, 48, 17)];
        foreach ((int pages, int checks, int bytes) in codes)
        {
            yield return PageCase.Draw(random, pages, checks, bytes, 0.1);
            yield return PageCase.Draw(random, pages, checks, bytes, 0.5);
        }

        PageCase whole = PageCase.Draw(random, 24, 24, 16, 0.3) with { Message = null };
        Arrival changed =
            whole.Arrivals[0] with { Data = [.. whole.Arrivals[0].Data[..^1], (byte)~whole.Arrivals[0].Data[^1]] };
        yield return whole with
        {
            Name = "one page short",
            Arrivals = whole.Arrivals[..^1],
            State = PageState.Waiting,
            Needed = whole.Needed - 1,
        };
        yield return whole with
        {
            Name = "a page comes round again changed",
            Arrivals = [.. whole.Arrivals, changed],
            State = PageState.Contradicted,
        };
    }
}

/// <summary>A whole almanac's worth: 48 pages of 17 bytes, from the first arrival to the last.</summary>
internal sealed class PageBenchmarks : BenchmarkSet
{
    protected override IEnumerable<Benchmark> Benchmarks =>
        [new("pages48", random => PageCase.Draw(random, 48, 48, 17, 0.3) with { Message = null })];
}
