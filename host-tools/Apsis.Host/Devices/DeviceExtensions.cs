namespace Apsis.Host.Devices;

internal static class DeviceExtensions
{
    /// <summary>Configures a board, sends a request for each item, and pairs the items with the answers.</summary>
    public static IEnumerable<(T Item, Answer Answer)> PlayEach<T>(
        this Device device, Request configure, IEnumerable<T> items, Func<T, Request> request)
    {
        var waiting = new Queue<T>();
        IEnumerable<Request> requests = items.Select(item =>
        {
            waiting.Enqueue(item);
            return request(item);
        });
        foreach ((int index, Answer answer) in device.Play(requests.Prepend(configure)).Index())
        {
            if (index == 0)
                answer.Read();
            else
                yield return (waiting.Dequeue(), answer);
        }
    }
}
