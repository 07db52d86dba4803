using Apsis.Host.Devices;
using Apsis.Host.Fec;
using Apsis.Host.Links.Reference;
using Apsis.Host.Links.Streams;
using Apsis.Host.Vectors;
using Apsis.Receiver.Jobs.Links;

namespace Apsis.Host.Links.Checks;

/// <summary>The synchroniser: odd offsets, damaged markers, both polarities, lost bits, every stream mode.</summary>
internal sealed class StreamSuite() : Suite<StreamSuite.StreamCase>("link-stream")
{
    protected override IEnumerable<VectorCase> Generate(SeededRandom random)
    {
        ReferenceLink ccsds = ReedSolomonLinks.Interleaved(
            "ccsds --length 12 --memory small", ReedSolomonLinks.Ccsds(dual: true), 12, 32, 1, randomised: true);
        yield return StreamCase.Of("slips, inversion", StreamMode.Packed, new StreamScript(ccsds, "1ACFFC1D", random)
            .Noise(101).Frame(errors: 2, markerErrors: 4).Frame(markerErrors: 8).SlippedFrame(3).Frame()
            .Noise(13).Frame(errors: 1, markerErrors: 2, inverted: true).Noise(5));

        ReferenceLink ax100 = ReedSolomonLinks.Ax100ReedSolomon() with
        {
            Link = "ax100-rs --memory small",
            NewData = source => BitList.Random(source, 8 * source.Next(1, 20)),
        };
        yield return StreamCase.Of("scrambled", StreamMode.Scrambled, new StreamScript(ax100, "930B51DE", random)
            .Noise(27).Frame().Noise(9).Frame(errors: 3, markerErrors: 1, inverted: true));

        ReferenceLink cltu = ShortCodeLinks.Cltu("cltu --length 63", randomised: false);
        yield return StreamCase.Of("varying lengths", StreamMode.Packed, new StreamScript(cltu, "EB90", random)
            .Idle(33).Frame().Frame().Idle(10).Frame(errors: 1, markerErrors: 1, inverted: true));

        ReferenceLink beacon = ShortCodeLinks.CospasSarsat(isLong: false);
        yield return StreamCase.Of("second marker", StreamMode.Packed, new StreamScript(beacon, "FFFED0", random)
            .Idle(7).Frame(errors: 3).Idle(50).Frame(inverted: true));

        ReferenceLink marked = ShortCodeLinks.Bch("bch:63,45 --marker 352EF853", 0x43, 63, 3);
        yield return StreamCase.Of("soft", StreamMode.Soft, new StreamScript(marked, "352EF853", random)
            .Noise(19).Frame(errors: 3, markerErrors: 2, inverted: true).Frame());

        ReferenceLink toi = ShortCodeLinks.L1cToi();
        yield return StreamCase.Of("soft, no marker", StreamMode.Soft, new StreamScript(toi, "", random)
            .Frame(errors: 9).Frame());
    }

    /// <param name="Stream">Packed bits or, in the soft mode, a signed byte for each.</param>
    /// <param name="SpareBits">Those at the end of the last byte that are not part of the stream.</param>
    internal sealed record StreamCase(
        string Name, string Link, StreamMode Mode, byte[] Stream, int SpareBits, FoundFrame[] Frames) : VectorCase(Name)
    {
        private const int PieceBytes = 37; // Odd and small, so that markers and frames straddle pieces.

        public static StreamCase Of(string name, StreamMode mode, StreamScript script)
        {
            int[] bits = mode == StreamMode.Scrambled ? Textbook.Scramble(script.Bits) : script.Bits;
            return mode == StreamMode.Soft
                ? new(name, script.Link, mode, [.. bits.Select(bit => (byte)(bit == 0 ? 127 : -128))], 0, script.Frames)
                : new(name, script.Link, mode, BitList.Pack(bits), -bits.Length & 7, script.Frames);
        }

        public override IEnumerable<Request> Requests() => Stream.Chunk(PieceBytes)
            .Select((piece, i) => (i + 1) * PieceBytes < Stream.Length
                ? LinkRequests.Stream(i * PieceBytes, piece)
                : LinkRequests.EndStream(i * PieceBytes, piece, SpareBits))
            .Prepend(LinkCatalog.Parse(Link).Configure(Mode));

        public override string? Mismatch(IReadOnlyList<Answer> answers) => Differs(
            "frames",
            Frames,
            [.. answers.Skip(1).SelectMany(each => StreamAnswer.From(each).Frames).Select(FoundFrame.Of)]);
    }
}
