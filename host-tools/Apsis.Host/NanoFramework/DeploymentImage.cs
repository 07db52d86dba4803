using Apsis.Host.Devices;

namespace Apsis.Host.NanoFramework;

/// <summary>The nanoFramework applications that are installed with Apsis.</summary>
internal static class DeploymentImage
{
    /// <param name="board">As in the file's name: <c>esp32</c> for apsis-esp32.bin.</param>
    public static string PathFor(string board) => Installed.File(
        Path.Combine("nanoframework", $"apsis-{board}.bin"),
        "install nanoFramework's metadata processor and packages (docs/boards.md), then ./run build");
}
