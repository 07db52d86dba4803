using System.Numerics;
using Apsis.Host;
using Apsis.Host.Signals;
using MathNet.Numerics.IntegralTransforms;

namespace Apsis.Tests.Signals;

public class FftTests
{
    [Fact]
    public void TheFftAgreesWithMathNetAtEverySize()
    {
        var random = new SeededRandom(9);
        for (int size = 8; size <= 4096; size *= 2)
        {
            Complex[] samples =
                [.. Enumerable.Range(0, size).Select(_ => new Complex(random.NextGaussian(), random.NextGaussian()))];
            Complex[] spectrum = [.. samples];
            float[] re = [.. samples.Select(value => (float)value.Real)], im =
                [.. samples.Select(value => (float)value.Imaginary)];
            var fft = new Fft(size);
            Fourier.Forward(spectrum, FourierOptions.Matlab);

            fft.Forward(re, im);
            Assert.InRange(spectrum.Select((value, n) =>
                (value - new Complex(re[fft.Place(n)], im[fft.Place(n)])).Magnitude).Max(), 0, 1e-3);
            fft.Inverse(re, im);
            Assert.InRange(
                samples.Select((value, n) => (value - new Complex(re[n], im[n]) / size).Magnitude).Max(), 0, 1e-5);
        }
    }
}
