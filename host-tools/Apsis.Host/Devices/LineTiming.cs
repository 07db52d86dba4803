namespace Apsis.Host.Devices;

/// <summary>How long to wait on a line.</summary>
/// <param name="ResendAfter">The silence after which a frame is sent again; it doubles with each try.</param>
/// <param name="GiveUpAfter">The longest wait for one answer, a cut line included.</param>
internal sealed record LineTiming(TimeSpan ResendAfter, TimeSpan GiveUpAfter)
{
    public static LineTiming Seconds(double resendAfter, double giveUpAfter) =>
        new(TimeSpan.FromSeconds(resendAfter), TimeSpan.FromSeconds(giveUpAfter));
}
