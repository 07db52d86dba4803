using Apsis.Fec;
using Apsis.Host;
using Apsis.Host.Fec.Reference;

namespace Apsis.Tests.Fec;

public class GaloisFieldTests
{
    [Fact]
    public void EveryFieldAgreesWithPolynomialArithmetic()
    {
        var random = new SeededRandom(1);
        for (int bits = GaloisField.MinBits; bits <= GaloisField.MaxBits; bits++)
        {
            var field = new GaloisField(GaloisField.DefaultPolynomial(bits));
            var reference = new ReferenceField(field.Polynomial);
            Assert.Equal((bits, (1 << bits) - 1), (field.Bits, field.Order));
            for (int trial = 0; trial < 500; trial++)
            {
                int any = random.Next(field.Order + 1), unit = random.Next(1, field.Order + 1);
                int power = random.Next(-100_000, 100_000);
                Assert.Equal(reference.Multiply(any, unit), field.Multiply(any, unit));
                Assert.Equal(any, reference.Multiply(field.Divide(any, unit), unit));
                Assert.Equal(reference.Power(2, power), field.Exp(power));
                Assert.Equal(unit, reference.Power(2, field.Log(unit)));
            }
        }
    }

    [Theory]
    [InlineData(0x11B)] // AES: irreducible, but x has order 51.
    [InlineData(0x11C)]
    [InlineData(0x15)]
    [InlineData(0x3)]
    [InlineData(0x4443)]
    [InlineData(-1)]
    public void RefusesWhatIsNoPrimitivePolynomialInRange(int polynomial) =>
        Assert.Throws<ArgumentException>(() => new GaloisField(polynomial));

    [Fact]
    public void RefusesToDivideByZero() => Assert.Throws<ArgumentException>(() => new GaloisField(0x13).Divide(1, 0));
}
