using Apsis.Signals.Codes;

namespace Apsis.Host.Signals.Synthesis;

/// <summary>A binary signal as a satellite sends it: code, secondary code, data and square subcarrier.</summary>
/// <param name="ChipRate">In hertz.</param>
/// <param name="Subchips">Half cycles of the subcarrier in a chip: 2 for BOC(1,1), 12 for BOC(6,1), 1 for none.</param>
/// <param name="Primary">Null for random chips, in place of a code that is secret or not at hand.</param>
/// <param name="Key">Fixes the random chips or data symbols.</param>
internal sealed record Component(double ChipRate, int Subchips, byte[]? Primary, SecondaryCode? Secondary, long Key)
{
    private const double BaseRate = 1.023e6;

    // By the names in the tables of "apsis design multiplex". The subcarriers of P(Y) and PRS: none and BOC(15,2.5).
    private static readonly Dictionary<string, (string Signal, double ChipRate, int Subchips)> Parts = new()
    {
        ["ca"] = ("gps-l1ca", BaseRate, 1),
        ["py"] = ("gps-py", 10 * BaseRate, 1),
        ["l1cp"] = ("gps-l1cp", BaseRate, 2),
        ["l1cd"] = ("gps-l1cd", BaseRate, 2),
        ["data1"] = ("gal-e1b", BaseRate, 2),
        ["data6"] = ("gal-e1b", BaseRate, 12),
        ["pilot1"] = ("gal-e1c", BaseRate, 2),
        ["pilot6"] = ("gal-e1c", BaseRate, 12),
        ["prs"] = ("gal-prs", 2.5 * BaseRate, 12),
        ["e5ai"] = ("gal-e5ai", 10 * BaseRate, 1),
        ["e5aq"] = ("gal-e5aq", 10 * BaseRate, 1),
        ["e5bi"] = ("gal-e5bi", 10 * BaseRate, 1),
        ["e5bq"] = ("gal-e5bq", 10 * BaseRate, 1),
    };

    private (long Index, int Bit) _lastRandom = (long.MinValue, 0);

    public static string PartNames => string.Join(", ", Parts.Keys);

    public static Component Of(SignalCodes codes, int prn, long key) =>
        new(codes.Signal.ChipRate, codes.Signal.Boc ? 2 : 1, codes.Primary(prn), codes.Secondary(prn), key);

    /// <summary>The signal behind a multiplex table's name for a component; null if there is none.</summary>
    public static string? SignalOf(string part) =>
        Parts.TryGetValue(part, out var known) ? known.Signal : Signal.Find(part)?.Name;

    /// <summary>A component of a multiplex. Those of one signal share their chips and data, as CBOC's do.</summary>
    public static Component OfPart(string part, SignalCodes chosen, int prn, long seed)
    {
        string name = SignalOf(part)!;
        Signal? signal = Signal.Find(name);
        long key = new SeededRandom(seed, name).NextInt64();
        Component component = signal == chosen.Signal ? Of(chosen, prn, key)
            : signal is { Primary: not CodeFamily.None } ? Of(new SignalCodes(signal), prn, key)
            : new Component(signal?.ChipRate ?? 0, signal is { Boc: true } ? 2 : 1, null, null, key);
        return Parts.TryGetValue(part, out var known)
            ? component with { ChipRate = known.ChipRate, Subchips = known.Subchips }
            : component;
    }

    /// <summary>The logic level at a time, in seconds and not negative, since every code began together.</summary>
    public int Level(double time)
    {
        (long chip, long subchip) = Math.DivRem((long)(time * ChipRate * Subchips), Subchips);
        if (Primary is null || Secondary is null)
            return RandomBit(chip) ^ (int)(subchip & 1);

        (long period, long primaryChip) = Math.DivRem(chip, Primary.Length);
        (long symbol, long secondaryChip) = Math.DivRem(period, Secondary.Chips.Length);
        return Primary[primaryChip] ^ Secondary.Chips[secondaryChip] ^ (int)(subchip & 1)
            ^ (Secondary.CarriesData ? RandomBit(symbol) : 0);
    }

    private int RandomBit(long index)
    {
        if (_lastRandom.Index != index)
            _lastRandom = (index, new SeededRandom(Key, index).Next(2));
        return _lastRandom.Bit;
    }
}
