using Apsis.Host;

namespace Apsis.Design.LinkLayer;

/// <summary>The law for the number of message pages in a page of an LT code (Luby, "LT Codes", 2002).</summary>
internal sealed class RobustSoliton
{
    private readonly double[] _cumulative;

    /// <param name="pages">In the message.</param>
    /// <param name="c">Scales the number of pages that peeling should have ready at each step.</param>
    /// <param name="delta">The chance of failure that the law is designed for.</param>
    public RobustSoliton(int pages, double c, double delta)
    {
        double ripple = c * Math.Sqrt(pages) * Math.Log(pages / delta), sum = 0;
        int spike = (int)Math.Clamp(Math.Round(pages / ripple), 1, pages);
        _cumulative = new double[pages];
        for (int degree = 1; degree <= pages; degree++)
        {
            sum += degree == 1 ? 1.0 / pages : 1.0 / degree / (degree - 1);
            if (degree <= spike)
                sum += ripple / pages * (degree < spike ? 1.0 / degree : Math.Max(0, Math.Log(ripple / delta)));
            _cumulative[degree - 1] = sum;
        }
    }

    public int Pages => _cumulative.Length;

    public int Draw(SeededRandom random)
    {
        int found = Array.BinarySearch(_cumulative, random.NextDouble() * _cumulative[^1]);
        return 1 + (found < 0 ? ~found : found);
    }
}
