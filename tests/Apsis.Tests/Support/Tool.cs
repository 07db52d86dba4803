using System.Text;
using System.Text.Json;
using Apsis.Cli;
using Apsis.Host.Devices;

namespace Apsis.Tests.Support;

internal sealed record ToolResult(int ExitCode, byte[] Bytes, string Errors)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    public JsonElement[] Records =>
        [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
}

/// <summary>Runs <c>apsis</c> in this process.</summary>
internal static class Tool
{
    public static ToolResult Run(params string[] arguments)
    {
        var output = new MemoryStream();
        var errors = new StringWriter();
        ExitCode code = CommandLine.Run(arguments, new Terminal(output, errors), TestContext.Current.CancellationToken);
        return new ToolResult((int)code, output.ToArray(), errors.ToString());
    }

    /// <summary>Runs with <c>--json</c>, and requires success.</summary>
    public static JsonElement[] Json(params string[] arguments)
    {
        ToolResult result = Run([.. arguments, "--json"]);
        Assert.True(result.ExitCode == 0, $"exit code {result.ExitCode}: {result.Errors}");
        return result.Records;
    }

    /// <summary>Requires exit code 2 and one line of error, and returns that line.</summary>
    public static string Refusal(params string[] arguments)
    {
        ToolResult result = Run(arguments);
        Assert.True(result.ExitCode == 2, $"exit code {result.ExitCode}: {result.Errors}");
        return Assert.Single(result.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    public static Device Open(string target) => Device.Open(target, TestContext.Current.CancellationToken);
}
