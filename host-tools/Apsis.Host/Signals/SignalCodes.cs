using Apsis.Host.Input;
using Apsis.Signals;
using Apsis.Signals.Codes;

namespace Apsis.Host.Signals;

/// <summary>
/// The codes in use: a signal's own, a user's table, or a signal with one of its codes replaced by a table.
/// </summary>
/// <remarks>A table holds primary codes if they are as long as the signal's, and secondary codes otherwise.</remarks>
internal sealed class SignalCodes
{
    private readonly Signal? _signal;
    private readonly CodeTable? _primaries;
    private readonly CodeTable? _secondaries;

    public SignalCodes(Signal? signal, CodeTable? table = null)
    {
        _signal = signal;
        if (table is null && signal is null)
            throw new InputException("name a signal with --signal, or a table of codes with --codes");
        if (table?.Length == signal?.PrimaryLength)
            _primaries = table;
        else
            _secondaries = table;

        if (_secondaries is { Length: > SecondaryCodeCorrelator.MaxChips })
        {
            throw new InputException(
                _secondaries.Name,
                $"its codes have {_secondaries.Length} chips; "
                + $"a secondary code has at most {SecondaryCodeCorrelator.MaxChips}"
                + (signal is null ? "" : $", and the primary code of {signal.Name} has {signal.PrimaryLength}"));
        }
    }

    /// <summary>The signal, or null where a table of secondary codes stands alone.</summary>
    public Signal? KnownSignal => _signal;

    public Signal Signal => _signal ?? throw new InputException($"--signal must be one of {CodeCatalog.SignalNames}");

    /// <summary>Every PRN that has codes.</summary>
    public IEnumerable<int> Prns => (_primaries ?? (_secondaries is { Codes.Count: > 1 } ? _secondaries : null))
        ?.Codes.Select(code => code.Prn) ?? Enumerable.Range(1, Signal.Prns);

    /// <summary>Takes the name of a signal or of a built-in secondary code, the path of a table, or both.</summary>
    public static SignalCodes Open(string? name, string? tablePath)
    {
        CodeTable? table = tablePath is null ? null : CodeTableFile.Read(tablePath);
        if (name is null || Signal.Find(name) is not null)
            return new SignalCodes(name is null ? null : Signal.Find(name), table);

        CodeTable builtIn = CodeCatalog.Load(name);
        return table is null
            ? new SignalCodes(null, builtIn)
            : throw new InputException($"{builtIn.Name} is itself a table of codes; leave out --signal or --codes");
    }

    public byte[] Primary(int prn) => PrimarySource(prn).Generate();

    public CodeSource PrimarySource(int prn)
    {
        if (_primaries is not null)
            return CodeSource.Of(_primaries.Find(prn));
        return Signal.Primary != CodeFamily.None
            ? new CodeSource(Signal.Primary, Checked(prn))
            : throw new InputException(
                $"the primary codes of {Signal.Name} are not built in; give a table with --codes");
    }

    public SecondaryCode Secondary(int? prn) => SecondarySource(prn) is { Exists: true } source
        ? new SecondaryCode(source.Generate(), _signal?.CarriesData ?? false)
        : Signal.SecondaryOf(prn);

    public CodeSource SecondarySource(int? prn)
    {
        // A table's only code serves every satellite.
        if (_secondaries is not null)
            return CodeSource.Of(_secondaries.Find(_secondaries.Codes.Count == 1 ? null : prn));
        if (prn is null && Signal.HasSecondaryPerPrn)
            throw new InputException($"each satellite of {Signal.Name} has its own secondary code; give --prn");
        bool builtIn = _primaries is null || Signal.HasSecondaryPerPrn;
        return Signal.SecondarySource(prn is { } number && builtIn ? Checked(number) : prn);
    }

    /// <summary>All the secondary codes: one for each PRN, or the one that they share.</summary>
    public CodeTable Secondaries()
    {
        if (_secondaries is not null)
            return _secondaries;
        if (Signal.Secondary == CodeFamily.None)
            throw new InputException($"{Signal.Name} has no secondary code");
        string name = CodeCatalog.NameOf(Signal.Secondary);
        return Signal.HasSecondaryPerPrn
            ? new CodeTable(Prns.Select(prn => new Code(prn, Secondary(prn).Chips)), name)
            : CodeCatalog.Load(name);
    }

    private int Checked(int prn) => prn >= 1 && prn <= Signal.Prns
        ? prn
        : throw new InputException($"{Signal.Name} has PRN 1 to {Signal.Prns}, not {prn}");
}
