using Apsis.Host.Devices;
using Apsis.Host.Input;
using Apsis.Host.NanoFramework;
using Apsis.Host.Vectors;
using Apsis.Receiver.Jobs.SelfTest;
using Apsis.Receiver.Protocol;

namespace Apsis.Tests.NanoFramework;

public class NanoClrTargetTests
{
    private static readonly Request Count = SelfTestRequests.Run(SelfTestOperation.Count);
    private static readonly Request LongEcho = SelfTestRequests.Run(SelfTestOperation.Echo, new byte[4000]);

    public static TheoryData<string> Suites => [.. Suite.All.Select(suite => suite.Name)];

    [Theory]
    [MemberData(nameof(Suites))]
    public void SuitePassesWithTheSameBytesAsSim(string suite)
    {
        var result = Tool.Json("check", "--suite", suite, "--target", NanoTools.Target()).Single();

        Assert.NotEqual(0, result.Integer("passed"));
        Assert.Equal(0, result.Integer("failed"));
    }

    [Fact]
    public void AJobKeepsItsStateBetweenRunsUntilARestart()
    {
        using Device device = Open();
        device.Execute(SelfTestRequests.Configure(0));

        Assert.Equal(1, device.Execute(Count).ReadInt32());
        Assert.Equal(RuntimeKind.NanoFramework, device.Describe().Runtime);
        Assert.Equal(2, device.Execute(Count).ReadInt32());
        Assert.Equal([Status.Ok, Status.NoJob], device.Play([Request.Restart, Count]).Select(answer => answer.Status));
    }

    [Fact]
    public void AJobThatStraddlesTwoBatchesLosesNothing()
    {
        using Device device = Open();
        Request[] job = [SelfTestRequests.Configure(4000), Count, .. Enumerable.Repeat(LongEcho, 100), Count];

        Answer[] answers = [.. device.Play([.. job, .. job])];

        Assert.Equal(2 * job.Length, answers.Length);
        Assert.All(answers, answer => Assert.Equal(Status.Ok, answer.Status));
        Assert.Equal(2, answers[^1].Read().ReadInt32());
    }

    [Fact]
    public void AJobLongerThanABatchIsRefused()
    {
        using Device device = Open();
        Request[] job = [SelfTestRequests.Configure(0), .. Enumerable.Repeat(LongEcho, 200)];

        Assert.Contains("750000 bytes", Assert.Throws<InputException>(() => device.Play(job).ToList()).Message);
    }

    [Fact]
    public void AConstructorsRefusalArrivesWordForWord()
    {
        using Device device = Open(), sim = Tool.Open("sim");

        Answer answer = device.Send(SelfTestRequests.Configure(-1));

        Assert.Equal(Status.BadArgument, answer.Status);
        Assert.Equal(sim.Send(SelfTestRequests.Configure(-1)), answer);
    }

    [Fact]
    public void AFaultIsReportedAndTheDeviceGoesOn()
    {
        using Device device = Open();
        device.Execute(SelfTestRequests.Configure(0));

        var fault = Assert.Throws<DeviceException>(() => device.Send(SelfTestRequests.Run(SelfTestOperation.Fault)));

        Assert.Contains("IndexOutOfRange", fault.Message);
        Assert.Equal(Status.NoJob, device.Send(Count).Status);
    }

    [Fact]
    public void AnApplicationThatCannotStartIsAnError()
    {
        IReadOnlyList<PeFile> image = NanoTools.Image("apsis-nanoclr.bin");
        using var device =
            new NanoClrDevice(NanoTools.Host(), [image[0], image[^1]], TestContext.Current.CancellationToken);

        Assert.Contains("did not start", Assert.Throws<DeviceException>(device.Describe).Message);
    }

    private static Device Open() => Tool.Open(NanoTools.Target());
}
