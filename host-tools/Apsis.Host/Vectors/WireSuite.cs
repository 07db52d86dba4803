using Apsis.Host.Devices;
using Apsis.Receiver.Jobs.SelfTest;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Vectors;

/// <summary>Proves the line: bodies round the sizes where pieces and byte stuffing change come back whole.</summary>
internal sealed class WireSuite() : Suite<WireSuite.EchoCase>("wire")
{
    protected override IEnumerable<VectorCase> Generate(SeededRandom random)
    {
        foreach (int length in new[] { 0, 1, Wire.MaxPiece - 1, Wire.MaxPiece, 1000 })
            yield return new EchoCase($"{length} random bytes", random.Bytes(length));
        yield return new EchoCase("300 zeros", new byte[300]);
        yield return new EchoCase("600 bytes with no zero", [.. Enumerable.Repeat((byte)0xFF, 600)]);
    }

    internal sealed record EchoCase(string Name, byte[] Data) : VectorCase(Name)
    {
        public override IEnumerable<Request> Requests() =>
        [
            SelfTestRequests.Configure(Data.Length),
            SelfTestRequests.Run(SelfTestOperation.Count),
            SelfTestRequests.Run(SelfTestOperation.Echo, Data),
            SelfTestRequests.Run(SelfTestOperation.Count),
        ];

        public override string? Mismatch(IReadOnlyList<Answer> answers) =>
            Differs("count", 2, answers[3].Read().ReadInt32()) ?? Differs("echo", Data, answers[2].Body);
    }
}
