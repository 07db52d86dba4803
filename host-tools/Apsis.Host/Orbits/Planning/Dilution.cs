using MathNet.Numerics.LinearAlgebra;

namespace Apsis.Host.Orbits.Planning;

/// <summary>Dilution of precision: how much a fix magnifies range errors, given where the satellites are.</summary>
internal sealed record Dilution(double Geometric, double Position, double Horizontal, double Vertical, double Time)
{
    /// <summary>For equal weights and one receiver clock, so with the offsets between systems taken as known.</summary>
    /// <returns>Null where there is no fix: under four satellites, or all on one cone.</returns>
    public static Dilution? Of(IEnumerable<Look> looks)
    {
        double[][] rows = [.. looks.Select(look => look.Direction).Select(d => new[] { d.X, d.Y, d.Z, 1 })];
        if (rows.Length < 4)
            return null;

        Matrix<double> geometry = CreateMatrix.DenseOfRowArrays(rows);
        Matrix<double> normal = geometry.TransposeThisAndMultiply(geometry);
        if (normal.Determinant() < 1e-12)
            return null;

        Vector<double> variance = normal.Inverse().Diagonal();
        double horizontal = variance[0] + variance[1];
        return new Dilution(
            Math.Sqrt(variance.Sum()), Math.Sqrt(horizontal + variance[2]), Math.Sqrt(horizontal),
            Math.Sqrt(variance[2]), Math.Sqrt(variance[3]));
    }
}
