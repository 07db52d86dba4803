using System.Buffers.Binary;
using System.Text;
using Apsis.Fec;
using Apsis.Host.Input;

namespace Apsis.Host.NanoFramework;

/// <summary>A nanoFramework 1.x assembly: a header (CLR_RECORD_ASSEMBLY in nf-interpreter), then its tables.</summary>
internal sealed class PeFile
{
    private const int HeaderCrcAt = 8, TablesCrcAt = 12, TableStartsAt = 40, HeaderLength = 124;
    private const int StringTable = 11, SignatureTable = 12, ILTable = 13, EndOfTables = 15;
    private const byte LoadString = 0x72;

    private static readonly Crc Check = new(32, 0x04C11DB7, 0);

    private PeFile(byte[] bytes) => Bytes = bytes;

    public byte[] Bytes { get; }

    private static ReadOnlySpan<byte> Marker => "NFMRK1"u8;

    /// <summary>The assemblies of a deployment image, each checked as a board would check it.</summary>
    /// <param name="name">Of the image, for the error if it is not one.</param>
    public static IReadOnlyList<PeFile> Split(byte[] image, string name)
    {
        List<PeFile> assemblies = [];
        int at = 0;
        do
        {
            ReadOnlySpan<byte> rest = image.AsSpan(at);
            if (rest.Length < HeaderLength || !rest.StartsWith(Marker))
                throw new InputException($"{name}: byte {at}: no nanoFramework assembly starts here");
            int length = Start(rest, EndOfTables);
            if (length < HeaderLength || length > rest.Length)
                throw new InputException($"{name}: byte {at}: the assembly is cut short");
            byte[] bytes = rest[..length].ToArray();
            Seal(bytes);
            if (!rest.StartsWith(bytes))
                throw new InputException($"{name}: byte {at}: the assembly fails its CRC");
            assemblies.Add(new PeFile(bytes));
            at += (length + 3) & ~3;
        }
        while (at < image.Length);
        return assemblies;
    }

    /// <summary>A copy in which the one instruction that loads a string literal loads another text.</summary>
    /// <remarks>A string must start within 64 KB of its table, but the last may be of any length.</remarks>
    public PeFile WithString(string literal, string text)
    {
        (int strings, int signatures) = (Start(Bytes, StringTable), Start(Bytes, SignatureTable));
        int index = Bytes.AsSpan(strings..signatures).IndexOf(Encoding.UTF8.GetBytes(literal + '\0'));
        byte[] instruction = [LoadString, (byte)index, (byte)(index >> 8)];
        ReadOnlySpan<byte> il = Bytes.AsSpan(Start(Bytes, ILTable)..Start(Bytes, ILTable + 1));
        if (index < 0 || il.Count(instruction) != 1)
            throw new ArgumentException($"The assembly does not load \"{literal}\" exactly once.", nameof(literal));

        // With the zero that ends it, and in whole words, which keeps the later tables aligned.
        var added = new byte[(Encoding.UTF8.GetByteCount(text) + 4) & ~3];
        Encoding.UTF8.GetBytes(text, added);
        byte[] bytes = [.. Bytes.AsSpan(..signatures), .. added, .. Bytes.AsSpan(signatures..)];
        for (int table = SignatureTable; table <= EndOfTables; table++)
            Put(bytes, TableStartsAt + (4 * table), Start(Bytes, table) + added.Length);
        Span<byte> operand = bytes.AsSpan(Start(bytes, ILTable) + il.IndexOf(instruction) + 1);
        BinaryPrimitives.WriteUInt16LittleEndian(operand, checked((ushort)(signatures - strings)));
        Seal(bytes);
        return new PeFile(bytes);
    }

    private static int Start(ReadOnlySpan<byte> bytes, int table) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes[(TableStartsAt + (4 * table))..]);

    private static void Put(byte[] bytes, int at, int value) =>
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(at), value);

    private static void Seal(byte[] bytes)
    {
        Put(bytes, TablesCrcAt, Check.Compute(bytes, HeaderLength, bytes.Length - HeaderLength));
        Put(bytes, HeaderCrcAt, 0);
        Put(bytes, HeaderCrcAt, Check.Compute(bytes, 0, HeaderLength));
    }
}
