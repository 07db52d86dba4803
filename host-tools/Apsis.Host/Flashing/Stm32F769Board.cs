namespace Apsis.Host.Flashing;

/// <summary>The STM32F769I Discovery, through its ST-LINK.</summary>
internal sealed class Stm32F769Board() : NanoFrameworkBoard("stm32f769", 1280 << 10)
{
    private const string Target = "ST_STM32F769I_DISCOVERY";

    // From the firmware's linker script. The address in nanoff's own example lies inside the runtime.
    private const string Deployment = "0x080C0000";

    protected override string[] UpdateArguments(FlashSettings settings) => ["--target", Target, "--jtag", "--update"];

    protected override string[] DeployArguments(FlashSettings settings) =>
        ["--target", Target, "--jtag", "--deploy", "--image", settings.Image, "--address", Deployment, "--reset"];
}
