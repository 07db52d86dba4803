using Apsis.Host.Polar.Codes;

namespace Apsis.Host.Polar.Reference;

/// <summary>
/// Textbook min-sum successive cancellation in floating point: one leaf at a time, with no shortcuts and nothing
/// shared between paths. Call <see cref="Look"/> and then <see cref="Decide"/> for each position in turn.
/// </summary>
internal sealed class ReferencePath
{
    private readonly CodeDesign _design;
    private readonly double[] _ratios; // Stage s starts at 2^s; the channel is last.
    private readonly bool[] _sums;
    private bool _feedback;

    public ReferencePath(CodeDesign design, double[] soft)
    {
        _design = design;
        _ratios = new double[2 * soft.Length];
        soft.CopyTo(_ratios, soft.Length);
        _sums = new bool[soft.Length];
        V = new bool[soft.Length];
    }

    /// <summary>The decisions before the precoder.</summary>
    public bool[] V { get; }

    /// <summary>The position to be decided next.</summary>
    public int Index { get; private set; }

    public double Metric { get; private set; }

    /// <summary>After <see cref="Look"/>: the log-likelihood ratio of v at this position.</summary>
    public double Ratio => _feedback ? -_ratios[1] : _ratios[1];

    /// <summary>After <see cref="Look"/>: the ratios of the node of this size that starts here.</summary>
    public double[] NodeRatios(int size) => _ratios[size..(2 * size)];

    public double MetricAfter(bool v) => Metric + Math.Max(v ? Ratio : -Ratio, 0);

    /// <summary>Copies this path over a discarded one, or into a new one.</summary>
    public ReferencePath Copy(ReferencePath? discarded = null)
    {
        ReferencePath copy = discarded ?? new ReferencePath(_design, new double[V.Length]);
        _ratios.CopyTo(copy._ratios, 0);
        _sums.CopyTo(copy._sums, 0);
        V.CopyTo(copy.V, 0);
        (copy.Index, copy.Metric, copy._feedback) = (Index, Metric, _feedback);
        return copy;
    }

    public void Look()
    {
        double[] ratios = _ratios;
        int size = Index == 0 ? V.Length : Index & -Index;
        for (int k = 0; Index > 0 && k < size; k++)
        {
            double sign = 1 - (2 * Convert.ToInt32(_sums[Index - size + k]));
            ratios[size + k] = ratios[(3 * size) + k] + (sign * ratios[(2 * size) + k]);
        }

        for (size /= 2; size > 0; size /= 2)
        {
            for (int k = 0; k < size; k++)
            {
                (double a, double b) = (ratios[(2 * size) + k], ratios[(3 * size) + k]);
                ratios[size + k] = Math.CopySign(Math.Min(Math.Abs(a), Math.Abs(b)), a * b);
            }
        }

        _feedback = _design.Feedback(V, Index);
    }

    public void Decide(bool v)
    {
        Metric = MetricAfter(v);
        V[Index] = v;
        _sums[Index++] = v ^ _feedback;
        for (int size = 1; (Index & size) == 0; size *= 2)
        {
            for (int k = Index - size; k < Index; k++)
                _sums[k - size] ^= _sums[k];
        }
    }
}
