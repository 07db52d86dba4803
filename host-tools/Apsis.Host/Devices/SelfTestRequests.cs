using Apsis.Receiver.Jobs.SelfTest;

namespace Apsis.Host.Devices;

internal static class SelfTestRequests
{
    public static Request Configure(int bufferBytes) =>
        Request.Configure(SelfTestJobs.SelfTest, settings => settings.WriteInt32(bufferBytes));

    public static Request Run(SelfTestOperation operation, params byte[] data) => Request.Run(body =>
    {
        body.WriteByte((int)operation);
        body.WriteBytes(data);
    });
}
