namespace Apsis.Host.Polar.Reference;

/// <summary>The Fano variant of Tonnellier and Gross as a plain recursion in floating point, for one frame.</summary>
/// <param name="codec">The code.</param>
/// <param name="maxLeaves">When to give up. The board counts nodes, which are fewer, so it goes on longer.</param>
internal sealed class ReferenceFano(ReferenceCodec codec, int maxLeaves)
{
    private int _leaves;

    public ReferenceResult Decode(double[] soft, double step)
    {
        for (double threshold = 0; _leaves < maxLeaves; threshold += step)
        {
            if (Explore(new ReferencePath(codec.Design, soft), threshold) is { } result)
                return result;
        }

        return new ReferenceResult(false, new bool[codec.DataBits]);
    }

    private ReferenceResult? Explore(ReferencePath path, double threshold)
    {
        while (path.Metric <= threshold && path.Index < path.V.Length)
        {
            if (++_leaves > maxLeaves)
                return null;

            path.Look();
            bool free = codec.Design.Information[path.Index];
            bool bit = free && path.Ratio < 0;
            if (free && path.MetricAfter(!bit) <= threshold)
            {
                ReferencePath cheaper = path.Copy();
                cheaper.Decide(bit);
                if (Explore(cheaper, threshold) is { } found)
                    return found;

                bit = !bit;
            }

            path.Decide(bit);
        }

        return path.Metric <= threshold && codec.Read(path.V) is { Decoded: true } result ? result : null;
    }
}
