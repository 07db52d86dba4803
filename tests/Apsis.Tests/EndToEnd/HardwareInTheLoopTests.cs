using System.Xml.Linq;
using Apsis.Host.Devices;
using Apsis.Receiver.Jobs.SelfTest;

namespace Apsis.Tests.EndToEnd;

public sealed class HardwareInTheLoopTests : IDisposable
{
    private static readonly Request Count = SelfTestRequests.Run(SelfTestOperation.Count);
    private readonly TempFolder _folder = new();

    private string Port => _folder.PathOf("tty");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheWholeSuitePassesOverANoisySerialPort()
    {
        using var cable = new EmulatedCable(2e-4);
        cable.PlugInto(Port);

        var suites = Tool.Json("check", "--target", $"serial:{Port}", "--junit", _folder.PathOf("report.xml"));

        XElement report = XElement.Load(_folder.PathOf("report.xml"));
        int passed = suites.Sum(suite => suite.Integer("passed"));
        Assert.Equal((passed, 0), ((int)report.Attribute("tests"), (int)report.Attribute("failures")));
        Assert.Equal(passed, report.Descendants("testcase").Count());
        Assert.True(cable.Faults > 10, $"only {cable.Faults} bytes were damaged");
    }

    [Fact]
    public async Task AJobGoesOnAfterTheCableIsPulledAndPutBack()
    {
        using var cable = new EmulatedCable(0);
        cable.PlugInto(Port);
        using Device device = Tool.Open($"serial:{Port}");
        device.Execute(SelfTestRequests.Configure(0));
        device.Execute(Count);

        cable.Unplug();
        File.Delete(Port);
        Task<int> counted = Task.Run(() => device.Execute(Count).ReadInt32(), TestContext.Current.CancellationToken);
        await Task.Delay(500, TestContext.Current.CancellationToken);
        Assert.False(counted.IsCompleted);
        cable.PlugInto(Port);

        Assert.Equal(2, await counted);
    }

    [Fact]
    public void ATcpBridgeServesAsATarget()
    {
        using var cable = new EmulatedCable(5e-4);
        int port = cable.PlugIntoLoopback();

        var suite = Tool.Json("check", "--suite", "wire", "--target", $"tcp:127.0.0.1:{port}").Single();

        Assert.Equal(7, suite.Integer("passed"));
    }

    [Fact]
    public void AMissingPortIsADeviceFailureInTheReportToo()
    {
        ToolResult result =
            Tool.Run("check", "--suite", "wire", "--target", $"serial:{Port}", "--junit", _folder.PathOf("r.xml"));

        Assert.Equal((3, $"apsis: {Port}: no such port"), (result.ExitCode, result.Errors.Trim()));
        Assert.Equal(1, (int)XElement.Load(_folder.PathOf("r.xml")).Attribute("errors"));
    }

    [Fact]
    public void AShortSoakFindsNothing()
    {
        var soak = Tool.Json("soak", "--target", "qemu", "--requests", "1500", "--noise", "2e-4").Single();

        Assert.All(["refusals", "line_faults", "recoveries"],
            field => Assert.True(soak.Integer(field) > 0, field));
    }
}
