using Apsis.Host.Input;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>Samples I + jQ in memory, with no mean and a power of 1.</summary>
internal sealed class Recording
{
    public const int MaxSamples = 1 << 26;
    private const int SamplesPerRead = 1 << 14;

    /// <summary>Takes over the arrays. A real recording has zeros for Q.</summary>
    public Recording(float[] i, float[] q, double rate)
    {
        (I, Q, Rate) = (i, q, rate);
        Complex = q.AsSpan().ContainsAnyExcept(0f, -0f);
        (double meanI, double powerI) = Moments(i);
        (double meanQ, double powerQ) = Moments(q);
        double scale = powerI + powerQ > 0 ? 1 / Math.Sqrt(powerI + powerQ) : 0;
        for (int n = 0; n < i.Length; n++)
            (i[n], q[n]) = ((float)((i[n] - meanI) * scale), (float)((q[n] - meanQ) * scale));
    }

    public float[] I { get; }

    public float[] Q { get; }

    /// <summary>Samples a second.</summary>
    public double Rate { get; }

    public bool Complex { get; }

    /// <summary>In seconds.</summary>
    public double Duration => I.Length / Rate;

    /// <summary>Passes over <paramref name="skipped"/> samples, and reads at most <paramref name="limit"/>.</summary>
    /// <param name="conjugate">Whether a stored sample is I - jQ.</param>
    public static Recording Read(string path, SampleFormat format, double rate, bool conjugate, long skipped, int limit)
    {
        using Stream stream = InputFile.Open(path);
        var buffer = new byte[SamplesPerRead * format.SampleBytes];
        Skip(stream, skipped * format.SampleBytes, buffer);

        List<float> i = [], q = [];
        for (bool more = true; more && i.Count < limit;)
        {
            Span<byte> wanted = buffer.AsSpan(0, Math.Min(SamplesPerRead, limit - i.Count) * format.SampleBytes);
            int length = stream.ReadAtLeast(wanted, wanted.Length, throwOnEndOfStream: false);
            more = length == wanted.Length;
            if (length % format.SampleBytes != 0)
                throw new InputException(
                    InputFile.NameOf(path), $"it ends within a sample; is it really {format.Name}?");
            for (int at = 0; at < length; at += format.SampleBytes)
            {
                i.Add(format.Read(wanted[at..]));
                q.Add(format.Complex ? format.Read(wanted[(at + format.ValueBytes)..]) * (conjugate ? -1 : 1) : 0);
                if (!float.IsFinite(i[^1]) || !float.IsFinite(q[^1]))
                {
                    throw new InputException(
                        InputFile.NameOf(path),
                        $"sample {skipped + i.Count - 1} is not a number; is it really {format.Name}?");
                }
            }
        }
        return new Recording([.. i], [.. q], rate);
    }

    private static void Skip(Stream stream, long bytes, byte[] buffer)
    {
        if (stream.CanSeek)
        {
            stream.Position = Math.Min(bytes, stream.Length);
            return;
        }
        for (int read = 1; bytes > 0 && read > 0; bytes -= read)
            read = stream.Read(buffer, 0, (int)Math.Min(bytes, buffer.Length));
    }

    private static (double Mean, double Variance) Moments(float[] values)
    {
        double sum = 0, squares = 0, count = Math.Max(values.Length, 1);
        foreach (double value in values)
        {
            sum += value;
            squares += value * value;
        }
        return (sum / count, squares / count - sum / count * (sum / count));
    }
}
