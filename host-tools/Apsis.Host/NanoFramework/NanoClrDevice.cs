using Apsis.Host.Devices;
using Apsis.Host.Input;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.NanoFramework;

/// <summary>The firmware on the nanoCLR host, which takes no input once it runs (firmware/boards/NanoClr).</summary>
/// <remarks>
/// Requests are gathered into a batch and written into the application, which is then run from its start. A job that
/// outlives a batch is rebuilt by playing its earlier requests again at the head of the next.
/// </remarks>
/// <param name="assemblies">The application last.</param>
internal sealed class NanoClrDevice(NanoClrHost host, IReadOnlyList<PeFile> assemblies, CancellationToken cancellation)
    : Device
{
    /// <summary>A batch becomes one array, and on a 32-bit nanoCLR an array holds 768 KB.</summary>
    public const int MaxBatchBytes = 750_000;

    private const string Placeholder = "@requests", AnswerPrefix = "@answer ";

    private readonly RequestFramer _framer = new();
    private readonly List<FramedRequest> _history = [];

    public override IEnumerable<Answer> Play(IEnumerable<Request> requests)
    {
        List<FramedRequest> batch = [];
        int bytes = 0;
        foreach (FramedRequest next in requests.Select(Frame))
        {
            if (batch.Count > 0 && bytes + next.Bytes.Length > MaxBatchBytes)
            {
                foreach (Answer answer in RunBatch(batch))
                    yield return answer;
                batch.Clear();
            }

            if (batch.Count == 0)
                bytes = next.EndsJob ? 0 : _history.Sum(earlier => earlier.Bytes.Length);
            batch.Add(next);
            bytes += next.Bytes.Length;
            if (bytes > MaxBatchBytes)
                throw new InputException($"a job on nanoclr takes {MaxBatchBytes} bytes at most: use another target");
        }

        foreach (Answer answer in batch.Count == 0 ? [] : RunBatch(batch))
            yield return answer;
    }

    private static Queue<Answer> AnswersIn(string[] lines)
    {
        byte[] sent =
        [
            .. lines.Where(line => line.StartsWith(AnswerPrefix, StringComparison.Ordinal))
                .SelectMany(line => Convert.FromBase64String(line[AnswerPrefix.Length..])),
        ];
        if (sent.Length == 0)
        {
            string? reason = lines.FirstOrDefault(line =>
                line.Contains("error", StringComparison.OrdinalIgnoreCase) ||
                line.Contains("invalid", StringComparison.OrdinalIgnoreCase));
            throw new DeviceException($"nanoclr did not start the firmware: {reason ?? lines.LastOrDefault()}");
        }

        return new(new AnswerParser().Take(sent, sent.Length)
            .Select(frame => frame.Answer).Where(answer => answer.Status != Status.Greeting));
    }

    private FramedRequest Frame(Request request)
    {
        byte[][] frames = [.. _framer.Frames(request).Select(frame => frame.Bytes)];
        IEnumerable<byte> bytes =
            frames.SelectMany(frame => (byte[])[(byte)frame.Length, (byte)(frame.Length >> 8), .. frame]);
        return new FramedRequest(request.Command, frames.Length, [.. bytes]);
    }

    private IEnumerable<Answer> RunBatch(List<FramedRequest> batch)
    {
        if (batch[0].EndsJob)
            _history.Clear();
        string requests = Convert.ToBase64String([.. _history.Concat(batch).SelectMany(each => each.Bytes)]);
        Queue<Answer> answers = AnswersIn(
            host.Run([.. assemblies.SkipLast(1), assemblies[^1].WithString(Placeholder, requests)], cancellation));

        foreach (FramedRequest earlier in _history)
            Take(earlier, answers);
        foreach (FramedRequest request in batch)
        {
            if (request.EndsJob)
                _history.Clear();
            Answer answer = Take(request, answers);
            if (request.Command is Command.Configure or Command.Run)
                _history.Add(request);
            yield return answer;
        }
    }

    private Answer Take(FramedRequest request, Queue<Answer> answers)
    {
        Answer? answer = null;
        for (int frame = 0; frame < request.Frames; frame++)
        {
            if (!answers.TryDequeue(out answer))
                throw new DeviceException("nanoclr ended before the firmware had answered");
            if (answer.Status == Status.Fault)
            {
                _history.Clear();
                throw AnswerParser.FaultIn(answer);
            }
        }

        return answer!;
    }

    private sealed record FramedRequest(Command Command, int Frames, byte[] Bytes)
    {
        public bool EndsJob => Command is Command.Configure or Command.Restart;
    }
}
