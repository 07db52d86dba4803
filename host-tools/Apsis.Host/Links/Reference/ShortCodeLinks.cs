using Apsis.Host.Fec;
using Apsis.Host.Fec.Reference;

namespace Apsis.Host.Links.Reference;

/// <summary>The reference transmitters of the links that are built on short codes.</summary>
internal static class ShortCodeLinks
{
    public static IEnumerable<ReferenceLink> All =>
    [
        ReedSolomon("rs:31,23", 0x25, 31, 23, firstRoot: 1),
        ReedSolomon("rs:32,26 --field 0x11D --first-root 0 --memory small", 0x11D, 32, 26, firstRoot: 0),
        Bch("bch:31,16", 0x25, 31, 3),
        Bch("bch:127,64", 0x89, 127, 10),
        Extended("bch:64,45", Bch("", 0x43, 63, 3), words: 1),
        Extended("pocsag", Cyclic(21, 0x769, 2), words: 16),
        Cltu("cltu", randomised: false),
        Cltu("cltu --randomiser on --frame-crc", randomised: true),
        CospasSarsat(isLong: true),
        CospasSarsat(isLong: false),
        L1cToi(),
        BeidouCnav1(),
    ];

    public static ReferenceLink Bch(string link, int field, int length, int errors)
    {
        var code = new ReferenceBch(field, errors);
        return new(
            link,
            random => BitList.Random(random, length - code.ParityBits),
            code.Encode,
            _ => [FrameWord.OfBits(0, length, errors)])
        {
            Undecodable = word => code.Decode(word) is null,
        };
    }

    /// <summary>One transfer frame of CCSDS 232.0-B with its length and CRC, in a CLTU of CCSDS 231.0-B.</summary>
    public static ReferenceLink Cltu(string link, bool randomised)
    {
        static int[] NewFrame(SeededRandom random)
        {
            int bytes = random.Next(8, 60);
            int[] header = [.. BitList.Random(random, 22), .. Textbook.BitsOf(bytes - 1, 10)];
            int[] body = [.. header, .. BitList.Random(random, 8 * (bytes - 6))];

            // A register that starts as ones is the same as inverting the first 16 bits.
            return [.. body, .. Textbook.AppendRemainder(BitList.Flip(body, Enumerable.Range(0, 16)), 0x11021)[^16..]];
        }

        static int[] Block(int[] data)
        {
            int[] filled = [.. data, .. Textbook.BitsOf(0x55555555555555, 56 - data.Length)];
            return [.. BitList.Flip(Textbook.AppendRemainder(filled, 0xC5), Enumerable.Range(56, 7)), 0];
        }

        int[] Encode(int[] data)
        {
            if (randomised)
                data = Textbook.Xor(data, Textbook.Recur(Textbook.BitsOf(0xFF, 8), data.Length, 2, 4, 5, 6, 7, 8));
            return [.. data.Chunk(56).SelectMany(Block), .. BitList.From(Convert.FromHexString("C5C5C5C5C5C5C579"))];
        }

        return new(link, NewFrame, Encode, bits =>
            [.. Enumerable.Range(0, (bits / 64) - 1).Select(block => FrameWord.OfBits(64 * block, 63, 1))]);
    }

    public static ReferenceLink CospasSarsat(bool isLong) => new(
        "cospas-sarsat",
        random => [isLong ? 1 : 0, 0, .. BitList.Random(random, isLong ? 85 : 65)],
        data =>
        [
            .. Textbook.AppendRemainder(data[..61], 0x26D9E3),
            .. isLong ? Textbook.AppendRemainder(data[61..], 0x1539) : data[61..],
        ],
        _ => isLong ? [FrameWord.OfBits(0, 82, 3), FrameWord.OfBits(82, 38, 2)] : [FrameWord.OfBits(0, 82, 3)])
    {
        Undecodable = message => new ReferenceBch(0x89, 3).Decode(message[..82]) is null,
    };

    public static ReferenceLink L1cToi() => new(
        "l1c-toi",
        random => BitList.Random(random, 9),
        data => [data[0], .. Bch51(data[1..]).Select(bit => bit ^ data[0])],
        _ => [FrameWord.OfBits(0, 52, 9)]);

    public static ReferenceLink BeidouCnav1() => new(
        "bds-cnav1",
        random => BitList.Random(random, 14),
        data => [.. Textbook.Recur(data[..6], 21, 2, 4, 5, 6), .. Bch51(data[6..])],
        _ => [FrameWord.OfBits(0, 21, 3), FrameWord.OfBits(21, 51, 11)]);

    private static int[] Bch51(int[] data) => Textbook.Recur(data, 51, 1, 4, 5, 6, 7, 8);

    private static ReferenceLink ReedSolomon(string link, int field, int length, int data, int firstRoot)
    {
        var code = new ReferenceReedSolomon(field, length - data, firstRoot, 1);
        int width = new ReferenceField(field).Bits;
        return new(
            link,
            random => BitList.Random(random, data * width),
            bits => BitList.From(code.Encode(BitList.Pack(bits, width)), width),
            _ => [new FrameWord([.. Enumerable.Range(0, length).Select(i => i * width)], width, (length - data) / 2)])
        {
            Undecodable = bits => code.Decode(BitList.Pack(bits, width)) is null,
        };
    }

    private static ReferenceLink Cyclic(int dataBits, int generator, int errors) => new(
        "",
        random => BitList.Random(random, dataBits),
        data => Textbook.AppendRemainder(data, generator),
        _ => [FrameWord.OfBits(0, dataBits + int.Log2(generator), errors)]);

    // Words of a code one after another, each with an even parity bit.
    private static ReferenceLink Extended(string link, ReferenceLink code, int words) => new(
        link,
        random => [.. Enumerable.Range(0, words).SelectMany(_ => code.NewData(random))],
        data => [.. data.Chunk(data.Length / words).Select(code.Encode)
            .SelectMany(word => word.Append(word.Sum() % 2))],
        bits =>
        [
            .. Enumerable.Range(0, words)
                .Select(word => FrameWord.OfBits(word * bits / words, bits / words, code.Words(0)[0].Radius)),
        ]);
}
