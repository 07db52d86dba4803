using Apsis.Receiver.Protocol;

namespace Apsis.Host.Devices;

/// <summary>A board at the end of a <see cref="Line"/>, which it owns.</summary>
/// <remarks>
/// A board that restarts loses its job. The requests since the job was made are kept, and played again to bring the
/// board back to where it was, so callers see no reset.
/// </remarks>
internal class WireDevice(Line line, LineTiming timing, CancellationToken cancellation) : Device
{
    private const int MaxRestartsPerRequest = 8;
    private const int MaxHistoryBytes = 4 << 20, BytesPerHistoryEntry = 64;

    private readonly RequestFramer _framer = new();
    private readonly FrameExchange _exchange = new(line, timing, cancellation);
    private readonly List<Request> _history = [];
    private long _historyBytes;

    public long Resends => _exchange.Resends;

    /// <summary>How often the board was found to have lost its state.</summary>
    public long Recoveries { get; private set; }

    /// <summary>Waits until the board answers. If it does not, this device is disposed.</summary>
    public WireDevice Connect(TimeSpan? giveUpAfter = null)
    {
        try
        {
            (int sequence, byte[] frame) = _framer.Frames(Request.Hello).Single();
            BoardInfo.From(_exchange.Exchange(sequence, frame, giveUpAfter));
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Damages the line from now on, to test recovery. Losses are frequent, so resending is hurried.</summary>
    public NoisyLine AddNoise(double faultRate, SeededRandom random)
    {
        var noisy = new NoisyLine(_exchange.Line, faultRate, random);
        _exchange.Line = noisy;
        _exchange.Timing = _exchange.Timing with { ResendAfter = TimeSpan.FromMilliseconds(100) };
        return noisy;
    }

    public override IEnumerable<Answer> Play(IEnumerable<Request> requests) => requests.Select(Send);

    public override Answer Send(Request request)
    {
        if (request.Command is Command.Configure or Command.Restart)
            ForgetJob();
        try
        {
            Answer answer = SendThroughRestarts(request);
            if (request.Command == Command.Configure ? answer.Status == Status.Ok
                : request.Command == Command.Run && _historyBytes > 0)
                Remember(request);
            return answer;
        }
        catch (DeviceException)
        {
            ForgetJob();
            throw;
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            line.Dispose();
        base.Dispose(disposing);
    }

    private Answer SendThroughRestarts(Request request)
    {
        Answer answer = SendOnce(request);
        for (int restarts = 0; ShowsRestart(answer); restarts++, Recoveries++)
        {
            if (_historyBytes > MaxHistoryBytes)
                throw new DeviceException("the board restarted too far into a job to resume it");
            if (restarts == MaxRestartsPerRequest)
                throw new DeviceException("the board keeps restarting: check its power supply");
            if (_history.All(earlier => !ShowsRestart(SendOnce(earlier))))
                answer = SendOnce(request);
        }

        return answer;
    }

    private bool ShowsRestart(Answer answer) =>
        answer.Status == Status.OutOfOrder || (answer.Status == Status.NoJob && _historyBytes > 0);

    private Answer SendOnce(Request request)
    {
        Answer? answer = null;
        foreach ((int sequence, byte[] frame) in _framer.Frames(request))
        {
            answer = _exchange.Exchange(sequence, frame);
            if (answer.Status != Status.Ok)
                break;
        }

        return answer!;
    }

    private void Remember(Request request)
    {
        _historyBytes += BytesPerHistoryEntry + request.Body.Length;
        if (_historyBytes <= MaxHistoryBytes)
            _history.Add(request);
        else
            _history.Clear();
    }

    private void ForgetJob()
    {
        _history.Clear();
        _historyBytes = 0;
    }
}
