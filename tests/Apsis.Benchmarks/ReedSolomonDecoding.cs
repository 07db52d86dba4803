using Apsis.Fec;
using Apsis.Host;
using Apsis.Tests.Fec;
using BenchmarkDotNet.Attributes;

namespace Apsis.Benchmarks;

/// <summary>The time for one CCSDS RS(255,223) word, beside libfec's decoder for just that code.</summary>
/// <remarks>Both sides copy the damaged words first. They are many, so that no branch predictor learns them.</remarks>
public class ReedSolomonDecoding
{
    private const int Words = 1024, Length = 255;

    private readonly ReedSolomonCode _code = ReedSolomonCode.Ccsds(32, SymbolBasis.Conventional, MemoryProfile.Fast);
    private readonly byte[] _received = new byte[Words * Length], _work = new byte[Words * Length];

    [Params(0, 8, 16)]
    public int Errors { get; set; }

    [GlobalSetup]
    public void DamageWordsAndCheckBothDecoders()
    {
        var random = new SeededRandom(1);
        byte[] sent = random.Bytes(_received.Length);
        for (int start = 0; start < sent.Length; start += Length)
        {
            _code.Encode(sent, start, Length);
            Array.Copy(sent, start, _received, start, Length);
            foreach (int position in random.Distinct(Errors, Length))
                _received[start + position] ^= (byte)random.Next(1, 256);
        }

        foreach (Func<int> decode in new[] { WithLibfec, WithApsis })
        {
            if (decode() != Words * Errors || !_work.SequenceEqual(sent))
                throw new InvalidOperationException($"{decode.Method.Name} gave a wrong answer.");
        }
    }

    [Benchmark(Description = "libfec", Baseline = true, OperationsPerInvoke = Words)]
    public int WithLibfec()
    {
        _received.CopyTo(_work, 0);
        int changed = 0;
        for (int start = 0; start < _work.Length; start += Length)
            changed += Libfec.DecodeConventional(_work.AsSpan(start, Length), 0, 0, 0);
        return changed;
    }

    [Benchmark(Description = "Apsis", OperationsPerInvoke = Words)]
    public int WithApsis()
    {
        _received.CopyTo(_work, 0);
        int changed = 0;
        for (int start = 0; start < _work.Length; start += Length)
            changed += _code.Decode(_work, start, Length);
        return changed;
    }
}
