using System.Diagnostics;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Devices;

/// <summary>Gets one frame answered over a line that may lose bytes or be cut.</summary>
/// <remarks>Sending a frame again is safe: the board knows its sequence number and only repeats the answer.</remarks>
internal sealed class FrameExchange(Line line, LineTiming timing, CancellationToken cancellation)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);
    private readonly AnswerParser _parser = new();
    private readonly byte[] _received = new byte[2 * Wire.MaxBody];

    public Line Line { get; set; } = line;

    public LineTiming Timing { get; set; } = timing;

    /// <summary>How many frames were sent more than once.</summary>
    public long Resends { get; private set; }

    /// <param name="giveUpAfter">Overrides the line's timing.</param>
    public Answer Exchange(int sequence, byte[] frame, TimeSpan? giveUpAfter = null)
    {
        TimeSpan limit = giveUpAfter ?? Timing.GiveUpAfter;
        TimeSpan patience = Timing.ResendAfter;
        long started = Stopwatch.GetTimestamp();
        string? cut = null;
        for (; Stopwatch.GetElapsedTime(started) < limit; Resends++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                if (cut is not null)
                    Line.Reconnect();
                cut = null;
                Line.Write(frame, frame.Length);
                if (Await(sequence, ref patience, started, limit) is { } answer)
                    return answer;
            }
            catch (IOException error)
            {
                cut = error.Message;
                cancellation.WaitHandle.WaitOne(PollInterval);
            }
        }

        string silence = $"no answer from the board in {limit.TotalSeconds:0.#} s";
        throw new DeviceException(cut is null ? silence : $"{silence}: {cut}");
    }

    /// <returns>The answer, or null when the frame should be sent again.</returns>
    private Answer? Await(int sequence, ref TimeSpan patience, long started, TimeSpan limit)
    {
        long lastHeard = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(lastHeard) < patience && Stopwatch.GetElapsedTime(started) < limit)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Line.Read(_received, patience < PollInterval ? patience : PollInterval);
            if (count > 0)
                lastHeard = Stopwatch.GetTimestamp();

            Answer? found = null;
            bool lost = false;
            foreach ((int number, Answer answer) in _parser.Take(_received, count))
            {
                if (answer.Status == Status.Fault)
                    throw AnswerParser.FaultIn(answer);
                if (answer.Status is Status.Damaged or Status.Greeting)
                    lost = true;
                else if (number == sequence)
                    found ??= answer;
            }

            if (found is not null || lost)
                return found;
        }

        patience *= 2;
        return null;
    }
}
