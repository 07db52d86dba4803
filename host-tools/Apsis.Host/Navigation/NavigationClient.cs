using Apsis.Host.Devices;
using Apsis.Host.Time;

namespace Apsis.Host.Navigation;

/// <summary>
/// Has a board decode a u-blox stream. The almanacs stay on the board for <c>AlmanacClient.Attach</c>.
/// </summary>
internal sealed class NavigationClient
{
    private readonly Device _device;

    /// <summary>Replaces the board's job.</summary>
    /// <param name="near">A time within 9 years of the stream.</param>
    public NavigationClient(Device device, Instant near)
    {
        _device = device;
        device.Execute(NavigationRequests.Configure(near.Week));
    }

    /// <summary>Sends the next part of the stream, and yields all that it completes.</summary>
    public IEnumerable<NavigationEvent> Receive(byte[] bytes)
    {
        IEnumerable<Request> feeds = bytes.Chunk(NavigationRequests.ChunkBytes).Select(NavigationRequests.Feed);
        for (int backlog = bytes.Length; backlog > 0; feeds = [NavigationRequests.Feed([])])
        {
            foreach (Answer answer in _device.Play(feeds))
            {
                foreach (NavigationEvent heard in NavigationRequests.ReadFeed(answer, out backlog))
                    yield return heard;
            }
        }
    }

    public NavigationSummary Summarise() => NavigationSummary.From(_device.Send(NavigationRequests.Summary));
}
