namespace Apsis.Design.Correlation;

/// <summary>Every correlation value of a family at zero Doppler, counted, and the balance of its codes.</summary>
internal sealed record FamilyAnalysis(int Length, int[] Balances, CorrelationSpread Auto, CorrelationSpread Cross)
{
    public const int MaxCodes = 16384;

    private const int MaxChips = 1 << 26; // Their spectra take up to 16 bytes each.

    public int Count => Balances.Length;

    /// <summary>No family of this size has a lower even peak (Welch, 1974).</summary>
    public double WelchBound => Length * Math.Sqrt((Count - 1.0) / (((double)Count * Length) - 1));

    /// <summary>The sum of a code's chips as sent.</summary>
    public static int Balance(byte[] chips) => chips.Length - (2 * chips.AsSpan().Count((byte)1));

    /// <summary>Why a family of this size cannot be analysed or sifted; null if it can.</summary>
    public static string? SizeProblem(int codes, int length) =>
        length is < 2 or > Correlator.MaxLength || codes > MaxCodes || (long)codes * length > MaxChips
            ? $"{codes} codes of {length} chips are beyond the limits: "
                + $"2 to {Correlator.MaxLength} chips a code, {MaxCodes} codes and {MaxChips} chips in all"
            : null;

    public static FamilyAnalysis Of(IReadOnlyList<byte[]> codes, Effort effort)
    {
        var bank = new CodeBank(codes);
        CorrelationSpread auto = new(bank.Length), cross = new(bank.Length);
        var correlator = new Correlator(bank.Transform, bank.Length);
        foreach (byte[] code in codes)
            correlator.Auto(code).Tally(auto, firstLag: 1);

        using var partial = new ThreadLocal<CorrelationSpread>(() => new(bank.Length), trackAllValues: true);
        PairScan.Run(bank, Tally, effort);
        foreach (CorrelationSpread spread in partial.Values)
            cross.Add(spread);
        return new FamilyAnalysis(bank.Length, [.. codes.Select(Balance)], auto, cross);

        bool Tally(int first, int second, Lags lags)
        {
            lags.Tally(partial.Value!, firstLag: 0);
            return true;
        }
    }
}
