using Apsis.Fec;
using Apsis.Host;
using Apsis.Host.Fec;
using Apsis.Host.Links.Reference;

namespace Apsis.Tests.Links;

public class BitsAndCrcTests
{
    [Fact]
    public void FieldsAndRunsAgreeWithAListOfBits()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            (byte[] source, byte[] target) = (random.Bytes(12), random.Bytes(12));
            (int[] from, int[] to) = (BitList.From(source), BitList.From(target));
            (int width, int run) = (random.Next(1, 33), random.Next(65));
            (int a, int b) = (random.Next(33), random.Next(33));

            int field = from[a..(a + width)].Aggregate((value, bit) => (value << 1) | bit);
            Assert.Equal(field, Bits.Read(source, a, width));
            Assert.Equal(field - (int)((long)from[a] << width), Bits.ReadSigned(source, a, width));
            Assert.Equal(BitList.Differences(from[..run], to[..run]).Length, Bits.Distance(source, target, run));

            byte[] written = [.. target];
            Bits.Write(written, b, width, field);
            Assert.Equal([.. to[..b], .. from[a..(a + width)], .. to[(b + width)..]], BitList.From(written));

            byte[] packed = [.. target];
            Bits.PackSigns([.. from.Select(bit => (sbyte)(bit == 0 ? 0 : -5))], a, packed, b, run);
            Assert.Equal([.. to[..b], .. from[a..(a + run)]], BitList.From(packed)[..(b + run)]);

            Bits.Copy(source, a, target, b, run);
            Assert.Equal([.. to[..b], .. from[a..(a + run)], .. to[(b + run)..]], BitList.From(target));
        }
    }

    // The check values of the RevEng catalogue, for the text "123456789".
    [Fact]
    public void NamedCrcsGiveTheirCheckValues()
    {
        byte[] text = [.. "123456789"u8];

        Assert.Equal(0xCDE703, Crc.Crc24Q().Compute(text, 0, 9));
        Assert.Equal(0x29B1, Crc.Crc16().Compute(text, 0, 9));
        Assert.Equal(0x0376E6E7, new Crc(32, 0x04C11DB7, -1).Compute(text, 0, 9));
    }

    [Fact]
    public void ACrcOfAnyWidthOverAnyRunIsTheRemainder()
    {
        var random = new SeededRandom(2);
        for (int trial = 0; trial < 500; trial++)
        {
            (int width, int offset, int count) = (random.Next(1, 31), random.Next(20), random.Next(60));
            int generator = (1 << width) | random.Next(1 << width) | 1;
            byte[] data = random.Bytes(10);

            int[] expected = Textbook.AppendRemainder(BitList.From(data)[offset..(offset + count)], generator)[count..];

            int check = new Crc(width, generator, 0).ComputeBits(data, offset, count);
            Assert.Equal(expected, Textbook.BitsOf(check, width));
        }
    }
}
