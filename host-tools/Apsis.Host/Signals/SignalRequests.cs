using Apsis.Host.Devices;
using Apsis.Receiver.Jobs.Signals;
using Apsis.Receiver.Protocol;
using Apsis.Signals;

namespace Apsis.Host.Signals;

/// <summary>The arguments of the firmware's <see cref="PromptCorrelator"/>.</summary>
internal sealed record Oscillators(bool Boc, bool Complex, int CarrierStep, long CodeStep, long CodeDelay, int Shift);

/// <summary>
/// Builds the requests of the signal jobs (docs/jobs/signals.md). Each sequence begins by configuring.
/// </summary>
internal static class SignalRequests
{
    private const int PromptsPerRequest = 1000;
    private const int PhasesPerAnswer = 500;
    private const int SampleBytesPerRequest = 4080;

    /// <summary>Plays a sequence in which every request must succeed, and gives the last answer.</summary>
    public static MessageReader Last(Device device, IEnumerable<Request> requests) =>
        device.Play(requests).Select(answer => answer.Read()).Aggregate((_, next) => next);

    /// <summary>The answers' bodies, joined, hold two sums for each phase.</summary>
    public static IEnumerable<Request> Correlate(byte[] chips, PromptSeries prompts)
    {
        yield return Request.Configure(SignalJobs.Correlate, CodeSource.Of(chips).Write);
        int start = 0;
        for (int phase = 0; phase < chips.Length; start = Math.Min(start + PromptsPerRequest, prompts.Count))
        {
            int phases = start + PromptsPerRequest < prompts.Count
                ? 0
                : Math.Min(PhasesPerAnswer, chips.Length - phase);
            yield return Request.Run(body =>
            {
                body.WriteInt16(phase);
                body.WriteInt16(phases);
                WritePrompts(body, prompts, start);
            });
            phase += phases;
        }
    }

    /// <summary>The last answer is a <see cref="SyncResult"/>.</summary>
    public static IEnumerable<Request> Synchronise(SyncSearch search, PromptSeries prompts)
    {
        yield return Request.Configure(SignalJobs.Synchronise, body => WriteSearch(body, search, prompts.Count));
        for (int start = 0; start < prompts.Count; start += PromptsPerRequest)
        {
            yield return Request.Run(body =>
            {
                body.WriteInt16(start + PromptsPerRequest < prompts.Count ? 0 : search.Threshold);
                WritePrompts(body, prompts, start);
            });
        }
    }

    /// <summary>The last answer is a <see cref="SyncResult"/>, or empty if the samples held no whole period.</summary>
    public static IEnumerable<Request> Confirm(
        CodeSource primary, Oscillators oscillators, SyncSearch search, int periods, IEnumerable<byte> samples)
    {
        yield return Request.Configure(SignalJobs.Confirm, body =>
        {
            primary.Write(body);
            body.WriteByte(oscillators.Boc ? 1 : 0);
            body.WriteByte(oscillators.Complex ? 1 : 0);
            body.WriteInt32(oscillators.CarrierStep);
            body.WriteInt64(oscillators.CodeStep);
            body.WriteInt64(oscillators.CodeDelay);
            body.WriteByte(oscillators.Shift);
            WriteSearch(body, search, periods);
        });
        foreach (byte[] piece in samples.Chunk(SampleBytesPerRequest))
        {
            yield return Request.Run(body =>
            {
                body.WriteInt16(0);
                body.WriteBytes(piece);
            });
        }
        yield return Request.Run(body => body.WriteInt16(search.Threshold));
    }

    /// <summary>The last answer is for <see cref="ReadCode"/>.</summary>
    public static IEnumerable<Request> Generate(CodeSource code) =>
        [Request.Configure(SignalJobs.Code, code.Write), Request.Run(_ => { })];

    public static byte[] ReadCode(MessageReader answer)
    {
        int length = answer.ReadUInt16();
        return Chips.Unpack(answer.ReadBytes((length + 7) / 8), length);
    }

    private static void WriteSearch(MessageWriter body, SyncSearch search, int prompts)
    {
        SyncSettings settings = search.Settings(prompts);
        CodeSource.Of(search.Code.Chips).Write(body);
        body.WriteByte(settings.CarriesData ? 1 : 0);
        body.WriteInt16(settings.Capacity);
        body.WriteInt16(settings.CoherentPrompts);
        body.WriteInt16(settings.SideBins);
        body.WriteInt32(settings.FrequencyStep);
    }

    private static void WritePrompts(MessageWriter body, PromptSeries prompts, int start)
    {
        Range piece = start..Math.Min(start + PromptsPerRequest, prompts.Count);
        body.WriteInt16(start);
        foreach (short value in prompts.I[piece].Concat(prompts.Q[piece]))
            body.WriteInt16(value);
    }
}
