using Apsis.Host.Devices;

namespace Apsis.Host.NanoFramework;

internal sealed class NanoClrTarget() : Target("nanoclr")
{
    public override Device Open(string address, CancellationToken cancellation)
    {
        NanoClrHost host = NanoClrHost.Find();
        string image = DeploymentImage.PathFor("nanoclr");
        return new NanoClrDevice(host, PeFile.Split(File.ReadAllBytes(image), image), cancellation);
    }
}
