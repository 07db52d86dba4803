using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Devices.Targets;
using Apsis.Host.Input;
using Apsis.Receiver.Jobs.SelfTest;
using Apsis.Receiver.Protocol;

namespace Apsis.Tests.Protocol;

public class CommandLoopTests
{
    private static readonly Request Count = SelfTestRequests.Run(SelfTestOperation.Count);

    [Theory]
    [InlineData("sim")]
    [InlineData("qemu")]
    public void EveryBadRequestGetsItsStatus(string target)
    {
        using Device device = Tool.Open(target);

        Assert.Equal(Status.NoJob, device.Send(Count).Status);
        Assert.Equal(Status.UnknownCommand, device.Send(new Request((Command)99, [])).Status);
        Assert.Equal(Status.UnknownJob, device.Send(Request.Configure(0xFE)).Status);
        Assert.Equal(Status.BadLength, device.Send(new Request(Command.Configure, [])).Status);
        Assert.Equal(Status.BadLength, device.Send(Request.Configure(SelfTestJobs.SelfTest)).Status);
        Assert.Equal(Status.BadLength, device.Send(new Request(Command.Run, new byte[Wire.MaxBody + 1])).Status);
        Assert.Equal(
            "The self-test buffer holds 0 to 524288 bytes.", device.Send(SelfTestRequests.Configure(-1)).Refusal);
        Assert.Equal(Status.NoJob, device.Send(Count).Status);
        Assert.Contains((byte)SelfTestJobs.SelfTest, device.Describe().JobKinds);
    }

    [Theory]
    [InlineData("sim", "IndexOutOfRange)")]
    [InlineData("qemu", "IndexOutOfRange at 0x080")]
    public void AFaultIsReportedAndTheBoardRestarts(string target, string report)
    {
        using Device device = Tool.Open(target);
        device.Execute(SelfTestRequests.Configure(8));

        var error = Assert.Throws<DeviceException>(() => device.Send(SelfTestRequests.Run(SelfTestOperation.Fault)));

        Assert.Contains(report, error.Message);
        Assert.Equal(Status.NoJob, device.Send(Count).Status);
    }

    [Fact]
    public void AJobThatDoesNotFitIsRefusedWithTheSizesAndLeavesTheHeapWhole()
    {
        using Device device = Tool.Open("qemu");
        Answer refused = device.Send(SelfTestRequests.Configure(200_000));
        (int needed, int available) = (BitConverter.ToInt32(refused.Body), BitConverter.ToInt32(refused.Body, 4));

        Assert.InRange(needed, 200_000, 200_100);
        Assert.InRange(available, 105_000, 128 * 1024);
        Assert.Contains($"{needed} bytes", Assert.Throws<InputException>(refused.Read).Message);
        device.Execute(SelfTestRequests.Configure(available - 100));
        Assert.InRange(device.Measure().HeapBytes, available - 100, available);
        Assert.Equal(refused, device.Send(SelfTestRequests.Configure(200_000)));
    }

    [Theory]
    [InlineData("sim")]
    [InlineData("qemu")]
    public void NoBrokenFrameStopsTheNextBeingAnswered(string target)
    {
        Line line = target == "qemu" ? QemuTarget.StartLine() : new InProcessLine();
        using var device =
            new WireDevice(line, LineTiming.Seconds(2, 60), TestContext.Current.CancellationToken).Connect();
        device.Execute(SelfTestRequests.Configure(0));
        var random = new SeededRandom(3);
        byte[] good = new RequestFramer().Frames(Count).Single().Bytes;

        for (int round = 1; round <= 60; round++)
        {
            byte[] junk = (round % 3) switch
            {
                0 => random.Bytes(random.Next(600)),
                1 => [.. Enumerable.Repeat((byte)random.Next(1, 256), random.Next(600))],
                _ => good[..random.Next(good.Length - 1)],
            };
            line.Write(junk, junk.Length);
            Assert.Equal(round, device.Execute(Count).ReadInt32());
        }
    }

    [Fact]
    public void NoRequestIsAppliedTwiceOrLostOnANoisyLineWithRestarts()
    {
        using var device = (WireDevice)Tool.Open("sim");
        NoisyLine noise = device.AddNoise(0.002, new SeededRandom(4));
        device.Execute(SelfTestRequests.Configure(0));

        for (int round = 1; round <= 600; round++)
        {
            noise.RestartWithin(round % 200 == 0 ? 1 : 0);
            Assert.Equal(round, device.Execute(Count).ReadInt32());
        }

        Assert.True(device.Resends > 20);
        Assert.Equal(3, device.Recoveries);
    }

    [Fact]
    public void ARestartBetweenThePiecesOfARequestLosesNothing()
    {
        using var device = (WireDevice)Tool.Open("qemu");
        NoisyLine line = device.AddNoise(0, new SeededRandom(1));
        byte[] data = new SeededRandom(2).Bytes(1000);
        device.Execute(SelfTestRequests.Configure(data.Length));

        line.RestartWithin(3);

        Assert.Equal(data, device.Send(SelfTestRequests.Run(SelfTestOperation.Echo, data)).Body);
        Assert.Equal(1, device.Recoveries);
    }
}
