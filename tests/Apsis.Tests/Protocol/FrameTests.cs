using Apsis.Host.Devices;
using Apsis.Receiver.Protocol;
using CsCheck;
using ICSharpCode.SharpZipLib.Checksum;

namespace Apsis.Tests.Protocol;

public class FrameTests
{
    // Zeros are rare, absent or common, so that runs of every length occur.
    private static readonly Gen<byte[]> Messages = Gen.OneOf(Gen.Byte, Gen.Byte[1, 255], Gen.Byte[0, 1]).Array[1, 600]
        .Select(Gen.Bool, (bytes, noZeros) => noZeros ? [.. bytes.Select(value => (byte)(value | 1))] : bytes);

    [Fact]
    public void AFrameIsCobsOfTheMessageAndZlibsCrc() => Messages.Sample(
        message =>
        {
            var crc = new Crc32();
            crc.Update(message);
            byte[] expected = [0, .. Cobs([.. message, .. BitConverter.GetBytes((uint)crc.Value)]), 0];

            Assert.Equal(expected, Encode(message));
        },
        seed: "0000000000001",
        iter: 2000);

    [Fact]
    public void AFrameIsFoundAfterAnyNoiseAndInAnyChunks() =>
        Messages.Select(Gen.Byte.Array[0, 900], Gen.Int[1, 40]).Sample(
        (message, noise, chunk) =>
        {
            var decoder = new FrameDecoder(new FrameCheck(), 600);
            List<byte[]> found = [];
            foreach (byte[] part in noise.Concat(Encode(message)).Chunk(chunk))
            {
                for (int at = 0; at < part.Length;)
                {
                    at = decoder.Take(part, at, part.Length);
                    found.AddRange(decoder.Length >= 0 ? [decoder.Message[..decoder.Length]] : []);
                }
            }

            Assert.Equal(message, Assert.Single(found));
        },
        seed: "0000000000002",
        iter: 2000);

    [Fact]
    public void NoFrameOfARequestOverfillsAUartBuffer()
    {
        var longest = new Request(Command.Run, [.. Enumerable.Repeat((byte)0xFF, Wire.MaxBody)]);

        Assert.All(new RequestFramer().Frames(longest), frame => Assert.InRange(frame.Bytes.Length, 1, 256));
    }

    [Fact]
    public void FieldsAreLittleEndianAndAShortMessageIsNotComplete()
    {
        var reader = new MessageReader(Convert.FromHexString("feff" + "00000080" + "ffffffff01000080" + "07"));

        Assert.Equal((-2, int.MinValue), (reader.ReadInt16(), reader.ReadInt32()));
        Assert.Equal(unchecked((long)0x80000001FFFFFFFF), reader.ReadInt64());
        Assert.Equal((0, false), (reader.ReadUInt16(), reader.IsComplete));
    }

    private static byte[] Encode(byte[] message)
    {
        var encoder = new FrameEncoder(new FrameCheck(), 0, message.Length);
        encoder.Body.WriteBytes(message);
        return encoder.Bytes[..encoder.Finish()];
    }

    private static List<byte> Cobs(byte[] rest)
    {
        List<byte> stuffed = [];
        while (true)
        {
            byte[] run = [.. rest.TakeWhile(value => value != 0).Take(254)];
            stuffed.AddRange([(byte)(run.Length + 1), .. run]);
            if (run.Length < 254 && run.Length == rest.Length)
                return stuffed;
            rest = rest[(run.Length == 254 ? 254 : run.Length + 1)..];
        }
    }
}
