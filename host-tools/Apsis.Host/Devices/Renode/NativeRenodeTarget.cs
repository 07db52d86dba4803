namespace Apsis.Host.Devices.Renode;

/// <summary>The native image on an emulated Nucleo-F446RE.</summary>
internal sealed class NativeRenodeTarget() : RenodeTarget("renode", "nucleo-f446re", "usart2", 180_000_000)
{
    public override string Symbols => Installed.NativeImage;

    public override void Provide(RenodeWorkspace workspace) =>
        workspace.Add("image", File.ReadAllBytes(Installed.NativeImage));
}
