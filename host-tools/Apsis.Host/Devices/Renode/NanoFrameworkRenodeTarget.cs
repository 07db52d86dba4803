using Apsis.Host.NanoFramework;

namespace Apsis.Host.Devices.Renode;

/// <summary>Stock nanoFramework firmware and our deployment image on an emulated STM32F769 Discovery.</summary>
internal sealed class NanoFrameworkRenodeTarget() : RenodeTarget("renode-nf", "stm32f769i-disco", "usart6", 216_000_000)
{
    public override string MeterCommand => "rtc InstructionsBetweenReadings";

    public override void Provide(RenodeWorkspace workspace)
    {
        var firmware = StockFirmware.FromEnvironment();
        workspace.Add("booter", firmware.Booter);
        workspace.Add("runtime", firmware.Runtime);
        workspace.Add("deployment", File.ReadAllBytes(DeploymentImage.PathFor("stm32f769")));
    }
}
