using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Fec;
using Apsis.Host.Fec.Checks;
using Apsis.Receiver.Jobs.Fec;
using Apsis.Receiver.Protocol;

namespace Apsis.Tests.Fec;

public class CodeJobTests
{
    [Fact]
    public void TheDocumentedExchangeHolds()
    {
        string[] lines = File.ReadAllLines(Checkout.PathOf("docs/jobs/fec.md"));
        byte[] Bytes(string label) => Convert.FromHexString(
            lines.Single(line => line.StartsWith($"    {label} ", StringComparison.Ordinal))[15..].Replace(" ", ""));
        using Device device = Tool.Open("sim");

        device.Execute(new Request(Command.Configure, Bytes("Configure")));

        Assert.Equal(new Answer(Status.Ok, Bytes("Answer")), device.Send(new Request(Command.Run, Bytes("Run"))));
    }

    [Theory]
    [InlineData("", Status.BadLength)]
    [InlineData("02", Status.BadArgument)]
    [InlineData("0020", Status.BadArgument)]
    [InlineData("01000000000000000000", Status.BadLength)]
    [InlineData("010109000000000000000000", Status.BadArgument)]
    [InlineData("01FF00", Status.BadLength)]
    public void AReedSolomonJobRefusesMalformedRequests(string body, Status expected)
    {
        using Device device = Tool.Open("sim");
        device.Execute(ReedSolomonSettings.PocketQube.Configure());

        Assert.Equal(expected, device.Send(new Request(Command.Run, Convert.FromHexString(body))).Status);
    }

    [Fact]
    public void RandomSettingsAndRequestsNeverFaultTheFirmware()
    {
        var random = new SeededRandom(14);
        using Device device = Tool.Open("sim");
        Request[] valid =
        [
            ReedSolomonSettings.PocketQube.Configure(),
            new ReedSolomonSettings(0x43, 11).Configure(),
            new BchSuite.Settings(0x25, 3, 31).Configure(),
            new BchSuite.Settings(0x43, 4, 60).Configure(),
            new PacketSettings(Candidates: 2).Describe().Configure(),
        ];
        HashSet<int> served = [];
        for (int trial = 0; trial < 1500; trial++)
        {
            byte[] settings = [.. valid[trial % valid.Length].Body];
            settings[random.Next(1, settings.Length)] = (byte)random.Next(trial % 2 == 0 ? 33 : 256);
            if (device.Send(new Request(Command.Configure, settings)).Status != Status.Ok)
                continue;

            for (int length = 0; length < 70; length++)
            {
                byte[] body =
                    [(byte)random.Next(3), .. random.Bytes(length).Select(value => (byte)(value >> (trial % 7)))];
                Status status = device.Send(new Request(Command.Run, body)).Status;
                Assert.True(status is Status.Ok or Status.BadLength or Status.BadArgument, $"{status}");
                if (status == Status.Ok)
                    served.Add(settings[0]);
            }
        }

        Assert.Equal([FecJobs.ReedSolomon, FecJobs.Bch, FecJobs.PocketQube], served.Order());
    }
}
