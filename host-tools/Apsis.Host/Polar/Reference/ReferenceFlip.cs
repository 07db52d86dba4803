using Apsis.Host.Polar.Codes;

namespace Apsis.Host.Polar.Reference;

/// <summary>Textbook dynamic SC-Flip in floating point. With no re-tries it is plain successive cancellation.</summary>
/// <param name="codec">The code.</param>
/// <param name="penalty">What passing a decision of a given magnitude adds to the metric.</param>
/// <param name="specialNodes">Whether runs of information bits are decided, and flipped, at their common node.</param>
internal sealed class ReferenceFlip(ReferenceCodec codec, Func<double, double> penalty, bool specialNodes)
{
    /// <summary>Whether the last pass met a ratio of zero, where decoders may rightly differ.</summary>
    public bool MetTie { get; private set; }

    public ReferenceResult Decode(double[] soft, int retries, int maxOrder)
    {
        List<(int[] Flips, double Metric)> queue = [([], 0)];
        for (int pass = 0; ; pass++)
        {
            int[] flips = queue[0].Flips;
            List<(int Index, double Metric)> candidates = [];
            ReferenceResult result = Pass(soft, flips, candidates);
            IEnumerable<(int[] Flips, double Metric)> extensions = candidates
                .Where(candidate => flips.Length < maxOrder && candidate.Index > flips.LastOrDefault(-1))
                .Select(candidate => ((int[])[.. flips, candidate.Index], candidate.Metric));
            queue = result.Decoded
                ? []
                : [.. queue.Skip(1).Concat(extensions).OrderBy(set => set.Metric).Take(retries - pass)];
            if (queue.Count == 0)
                return result;
        }
    }

    private ReferenceResult Pass(double[] soft, int[] flips, List<(int, double)> candidates)
    {
        ReferencePath path = new(codec.Design, soft);
        double metric = 0;
        MetTie = false;
        while (path.Index < soft.Length)
        {
            int start = path.Index;
            path.Look();
            if (!codec.Design.Information[start])
            {
                path.Decide(false);
                continue;
            }

            int size = NodeSize(start);
            double[] ratios = size == 1 ? [path.Ratio] : path.NodeRatios(size);
            bool[] sums = new bool[size];
            for (int k = 0; k < size; k++)
            {
                bool flipped = flips.Contains(start + k);
                sums[k] = (ratios[k] < 0) ^ flipped;
                metric += penalty(Math.Abs(ratios[k])) + (flipped ? Math.Abs(ratios[k]) : 0);
                MetTie |= ratios[k] == 0;
            }

            bool[] bits = BitRows.Transform(sums);
            for (int k = 0; k < size; k++)
            {
                candidates.Add((start + k, metric + Math.Abs(ratios[k])));
                if (k > 0)
                    path.Look();

                path.Decide(bits[k]);
            }
        }

        return codec.Read(path.V);
    }

    private int NodeSize(int start)
    {
        CodeDesign design = codec.Design;
        int size = 1;
        while (specialNodes && design.Taps == 1 && design.Dependencies.Count == 0 && size < design.Length
            && start % (2 * size) == 0 && !design.Information.AsSpan(start, 2 * size).Contains(false))
        {
            size *= 2;
        }

        return size;
    }
}
