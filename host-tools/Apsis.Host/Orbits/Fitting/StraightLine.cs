using MathNet.Numerics.LinearRegression;

namespace Apsis.Host.Orbits.Fitting;

/// <summary>A least-squares line: its value at x = 0 and its slope, each with its standard error.</summary>
internal readonly record struct StraightLine(double Value, double Slope, double ValueError, double SlopeError)
{
    public static StraightLine Through(IReadOnlyList<(double X, double Y)> points)
    {
        (double value, double slope) = SimpleRegression.Fit(points);
        double meanX = points.Average(point => point.X);
        double spread = points.Sum(point => Math.Pow(point.X - meanX, 2));
        double variance = points.Sum(point => Math.Pow(point.Y - value - slope * point.X, 2))
            / Math.Max(1, points.Count - 2);
        return new StraightLine(
            value, slope, Math.Sqrt(variance * (1.0 / points.Count + meanX * meanX / spread)),
            Math.Sqrt(variance / spread));
    }
}
