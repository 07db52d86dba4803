using Apsis.Host.Devices;

namespace Apsis.Host.Flashing;

/// <summary>An outside program that writes a board's flash.</summary>
internal sealed record FlashTool(string Name, string Variable, string Remedy)
{
    // Version 3 has another command line.
    public static FlashTool Nanoff { get; } =
        new("nanoff", "APSIS_NANOFF", "install it with \"dotnet tool install --global nanoff --version '2.*'\"");

    public static FlashTool StFlash { get; } = new("st-flash", "APSIS_ST_FLASH", "install the package stlink-tools");

    public static FlashTool OpenOcd { get; } = new("openocd", "APSIS_OPENOCD", "install the package openocd");

    public bool IsInstalled => Installed.FindProgram(Name, Variable) is not null;

    public string Find() => Installed.Program(Name, Variable, Remedy);
}
