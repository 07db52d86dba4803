using Apsis.Fec;
using Apsis.Host.Devices;
using Apsis.Host.Fec.Reference;
using Apsis.Receiver.Jobs.Fec;

namespace Apsis.Host.Fec;

/// <summary>A Reed-Solomon code, and the requests of its job.</summary>
internal sealed record ReedSolomonSettings(
    int Polynomial,
    int ParitySymbols,
    int FirstRoot = 1,
    int RootStep = 1,
    SymbolBasis Basis = SymbolBasis.Conventional,
    MemoryProfile Profile = MemoryProfile.Fast)
{
    public static ReedSolomonSettings Ccsds { get; } = new(0x187, 32, 112, 11);

    public static ReedSolomonSettings PocketQube { get; } = new(0x25, 8);

    public static Request Encode(byte[] data) => Request.Run(body =>
    {
        body.WriteByte((int)CodeOperation.Encode);
        body.WriteBytes(data);
    });

    public static Request Decode(byte[] word, int[] erasures) => Request.Run(body =>
    {
        body.WriteByte((int)CodeOperation.Decode);
        body.WriteByte(erasures.Length);
        Array.ForEach(erasures, body.WriteByte);
        body.WriteBytes(word);
    });

    public Request Configure() => Request.Configure(FecJobs.ReedSolomon, body =>
    {
        body.WriteInt16(Polynomial);
        Array.ForEach([ParitySymbols, FirstRoot, RootStep, (int)Basis, (int)Profile], body.WriteByte);
    });

    public ReferenceReedSolomon Reference() =>
        new(Polynomial, ParitySymbols, FirstRoot, RootStep, Basis == SymbolBasis.Dual);

    /// <summary>Random data, its codeword, and that word damaged. An erased symbol takes a random value.</summary>
    public DamagedWord Damage(SeededRandom random, int length, int errors, int erasures = 0)
    {
        int size = new ReferenceField(Polynomial).Order + 1;
        byte[] data = [.. random.Bytes(length - ParitySymbols).Select(value => (byte)(value % size))];
        byte[] sent = Reference().Encode(data);
        byte[] received = [.. sent];
        int[] positions = random.Distinct(errors + erasures, length);
        foreach ((int index, int position) in positions.Index())
            received[position] ^= (byte)random.Next(index < errors ? 1 : 0, size);
        return new DamagedWord(sent, received, positions[errors..]);
    }

    internal sealed record DamagedWord(byte[] Sent, byte[] Received, int[] Erasures);
}
