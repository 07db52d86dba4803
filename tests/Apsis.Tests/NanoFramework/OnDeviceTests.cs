using Mono.Cecil;

namespace Apsis.Tests.NanoFramework;

/// <summary>Runs tests/Apsis.DeviceTests on the nanoCLR host, through TestFramework's own launcher.</summary>
public class OnDeviceTests
{
    [Fact]
    public void EveryKnownAnswerTestPassesOnNanoClr()
    {
        var image = NanoTools.Image("Apsis.DeviceTests/tests.bin");
        using var module = ModuleDefinition.ReadModule(NanoTools.Built("Apsis.DeviceTests/NFUnitTest.dll"));
        string[] expected =
        [
            .. module.Types.SelectMany(type => type.Methods)
                .Where(method => method.CustomAttributes.Any(mark => mark.AttributeType.Name == "TestMethodAttribute"))
                .Select(method => $"Test passed,{method.DeclaringType.FullName}.{method.Name}.0"),
        ];

        // The launcher ends normally whatever happens, so each test must be seen to pass by name.
        string[] results =
        [
            .. NanoTools.Host().Run(image, TestContext.Current.CancellationToken)
                .Where(line => line.StartsWith("Test ", StringComparison.Ordinal)),
        ];

        Array.ForEach(results, TestContext.Current.TestOutputHelper.WriteLine);
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Order(), results.Select(line => line[..line.LastIndexOf(',')]).Order());
    }
}
