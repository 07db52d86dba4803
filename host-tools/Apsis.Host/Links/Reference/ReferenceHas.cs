using Apsis.Host.Fec;
using Apsis.Host.Fec.Reference;

namespace Apsis.Host.Links.Reference;

/// <summary>The pages of a HAS message as the ICD defines them: each column a word of RS(255,32).</summary>
internal sealed class ReferenceHas
{
    private const int Columns = 53;
    private static readonly Lazy<byte[][]> Rows = new(GeneratorRows);
    private readonly ReferenceField _field = new(0x11D);

    /// <summary>A page in test mode, of type 1, with its CRC and two bits of its tail.</summary>
    public static byte[] Frame(int messageId, int size, int pageId, byte[] body) =>
        Frame((1 << 18) | (messageId << 13) | ((size - 1) << 8) | pageId, body);

    public static byte[] Frame(int header, byte[] body) => BitList.Pack(
        Textbook.AppendRemainder(
            [.. Textbook.BitsOf(-1, 14), .. Textbook.BitsOf(header, 24), .. BitList.From(body)], 0x1864CFB));

    public byte[] Page(byte[] message, int messageId, int pageId)
    {
        var body = new byte[Columns];
        foreach ((int at, byte symbol) in message.Index())
            body[at % Columns] ^= (byte)_field.Multiply(symbol, Rows.Value[at / Columns][pageId - 1]);
        return Frame(messageId, message.Length / Columns, pageId, body);
    }

    // The codeword of each data symbol alone.
    private static byte[][] GeneratorRows()
    {
        var code = new ReferenceReedSolomon(0x11D, 223, 1, 1);
        return [.. Enumerable.Range(0, 32).Select(row => code.Encode([.. new byte[row], 1, .. new byte[31 - row]]))];
    }
}
