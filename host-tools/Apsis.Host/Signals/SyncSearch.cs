using Apsis.Host.Devices;
using Apsis.Receiver.Jobs.Signals;
using Apsis.Receiver.Protocol;
using Apsis.Signals;

namespace Apsis.Host.Signals;

/// <summary>How to search prompts for a secondary code.</summary>
/// <param name="Coherent">Prompts in a coherent sum; 0 for the firmware's default.</param>
/// <param name="MaxFrequency">The search covers this many turns a prompt each way, at most a half.</param>
/// <param name="FalseAlarm">A bound on the chance that noise alone locks.</param>
internal sealed record SyncSearch(
    SecondaryCode Code, int Coherent = 0, double MaxFrequency = 0, double FalseAlarm = SyncSearch.DefaultFalseAlarm)
{
    public const double DefaultFalseAlarm = 1e-4;
    public const double LeastFalseAlarm = 1e-18;

    /// <summary>The firmware's threshold, in 1/256 of a natural logarithm.</summary>
    public int Threshold => (int)Math.Ceiling(-256 * Math.Log(FalseAlarm));

    /// <summary>The prompts in a coherent sum of a series of this length.</summary>
    public int Block(int prompts) => Math.Min(
        prompts,
        new SyncSettings { CarriesData = Code.CarriesData, CoherentPrompts = Coherent }.Block(Code.Chips.Length));

    /// <summary>The most prompts that one search can take without keeping a board busy for too long.</summary>
    public int LongestWindow()
    {
        int window = SecondaryCodeSynchroniser.MaxPrompts;
        while (window > Block(window) && !SignalJobs.EndsInTime(Code.Chips.Length, Settings(window)))
            window = Math.Max(window / 2, Block(window));
        return window;
    }

    /// <summary>Frequencies lie half a turn per coherent sum apart, which loses at most 0.9 dB between them.</summary>
    public SyncSettings Settings(int prompts) => new()
    {
        Capacity = prompts,
        CarriesData = Code.CarriesData,
        CoherentPrompts = Block(prompts),
        SideBins = Block(prompts) == 1 ? 0 : (int)Math.Round(2 * MaxFrequency * Block(prompts)),
        FrequencyStep = int.MaxValue / Block(prompts),
    };

    public SyncResult Run(Device device, PromptSeries prompts) =>
        SyncResult.Read(
            SignalRequests.Last(device, SignalRequests.Synchronise(this, prompts)), Settings(prompts.Count));
}

/// <summary>What the firmware found in a series of prompts.</summary>
/// <param name="Phase">The chip that the first prompt carries.</param>
/// <param name="Frequency">In turns a prompt.</param>
/// <param name="InPhase">With <paramref name="Quadrature"/>, the first coherent sum.</param>
/// <param name="Significance">-ln p, where p bounds the chance that noise does as well.</param>
/// <param name="Margin">The natural logarithm of the odds against the next best phase.</param>
internal sealed record SyncResult(
    SyncVerdict Verdict, int Prompts, int Phase, double Frequency, int InPhase, int Quadrature, double Significance,
    double Margin)
{
    public bool Locked => Verdict == SyncVerdict.Locked;

    public int Polarity => InPhase < 0 ? -1 : 1;

    public static SyncResult Read(MessageReader answer, SyncSettings settings) => new(
        (SyncVerdict)answer.ReadByte(),
        answer.ReadUInt16(),
        answer.ReadUInt16(),
        Math.ScaleB((double)answer.ReadInt16() * settings.FrequencyStep, -32),
        answer.ReadInt32(),
        answer.ReadInt32(),
        answer.ReadInt32() / 256.0,
        answer.ReadInt32() / 256.0);
}
