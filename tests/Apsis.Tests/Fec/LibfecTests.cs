using Apsis.Fec;
using Apsis.Host;
using Apsis.Host.Fec;

namespace Apsis.Tests.Fec;

public class LibfecTests
{
    public LibfecTests() => Assert.SkipUnless(Libfec.IsInstalled, "libfec is absent: install libfec-dev");

    [Theory]
    [InlineData(0x187, 112, 11, 32, 255)]
    [InlineData(0x187, 112, 11, 32, 160)]
    [InlineData(0x187, 120, 11, 16, 255)]
    [InlineData(0x11D, 1, 1, 60, 118)]
    [InlineData(0x11D, 0, 1, 4, 255)]
    [InlineData(0x11D, 1, 1, 223, 255)]
    [InlineData(0x25, 1, 1, 8, 31)]
    [InlineData(0x25, 1, 1, 8, 20)]
    [InlineData(0x13, 3, 2, 5, 15)]
    public void ResultsAreLibfecsUpToAndPastCapacity(
        int polynomial, int firstRoot, int rootStep, int parity, int length)
    {
        var field = new GaloisField(polynomial);
        var code = new ReedSolomonCode(
            field, parity, firstRoot, rootStep, SymbolBasis.Conventional, MemoryProfile.Fast);
        int shortening = field.Order - length;
        nint peer = Libfec.Create(field.Bits, polynomial, firstRoot, rootStep, parity, shortening);
        var random = new SeededRandom(polynomial, length);
        int trials = parity > 100 ? 200 : 3000, failures = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] received = [.. random.Bytes(length).Select(value => (byte)(value & field.Order))];
            code.Encode(received, 0, length);
            Assert.True(IsPeersCodeword(received));

            int erased = trial % 2 == 0 ? 0 : random.Next(parity + 1);
            int reach = (parity - erased) / 2;
            int errors = Math.Min(trial % 3 == 0 ? random.Next(reach + 1) : reach + random.Next(4), length - erased);
            int[] positions = random.Distinct(erased + errors, length);
            foreach (int position in positions)
                received[position] ^= (byte)random.Next(1, field.Order + 1);

            byte[] ours = [.. received], theirs = [.. received];
            int changed = code.Decode(ours, 0, length, positions, erased);
            int[] peerErasures = [.. positions[..erased], .. new int[parity]];
            bool peerSucceeded = Libfec.Decode(peer, theirs, peerErasures, erased) >= 0;

            // Past capacity libfec may claim a word that is no codeword, or one beyond the code's reach.
            int[] peerChanges = BitList.Differences(received, theirs);
            peerSucceeded &= IsPeersCodeword(theirs) && peerChanges.Except(positions[..erased]).Count() <= reach;
            Assert.Equal(peerSucceeded ? peerChanges.Length : ReedSolomonCode.Failed, changed);
            Assert.Equal(peerSucceeded ? theirs : received, ours);
            failures += peerSucceeded ? 0 : 1;
        }

        Libfec.Free(peer);
        Assert.InRange(failures, trials / 10, trials * 2 / 3);

        bool IsPeersCodeword(byte[] word)
        {
            var check = new byte[parity];
            Libfec.Encode(peer, word, check);
            return word.AsSpan().EndsWith(check);
        }
    }

    [Theory]
    [InlineData(255, MemoryProfile.Fast)]
    [InlineData(246, MemoryProfile.Small)]
    public void TheDualBasisIsLibfecs(int length, MemoryProfile profile)
    {
        var code = ReedSolomonCode.Ccsds(32, SymbolBasis.Dual, profile);
        var random = new SeededRandom(length);
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] ours = random.Bytes(length), theirs = [.. ours];
            code.Encode(ours, 0, length);
            Libfec.EncodeDual(theirs, theirs.AsSpan(length - 32), 255 - length);
            Assert.Equal(theirs, ours);

            foreach (int position in random.Distinct(trial % 20, length))
                theirs[position] = ours[position] ^= (byte)random.Next(1, 256);
            Assert.Equal(Math.Max(-1, Libfec.DecodeDual(theirs, 0, 0, 255 - length)), code.Decode(ours, 0, length));
            Assert.Equal(theirs, ours);
        }
    }
}
