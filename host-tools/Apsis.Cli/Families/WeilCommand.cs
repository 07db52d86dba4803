using System.CommandLine;
using Apsis.Design.Correlation;
using Apsis.Design.Families;
using Apsis.Host.Input;
using Apsis.Host.Signals;

namespace Apsis.Cli.Families;

internal sealed class WeilCommand : SearchCommand
{
    private const int MaxPad = 100; // More than the widest gap between primes of this size.

    private readonly Option<int> _length = Define.Needed<int>("--length", "Chips in a code, the pad included.");
    private readonly Option<string?> _pad = Define.Optional<string?>(
        "--pad", "The chips to insert, such as 0110100; by default as few as make up the length from a prime.");

    public WeilCommand()
        : base(
            "weil",
            "Find Weil codes, and where to pad each to a length that is not prime.",
            "apsis design family weil --length 2046 --count 20 --output weil.csv") => Add(_length, _pad);

    public override ExitCode Run(Invocation invocation)
    {
        int length = invocation.Get(_length, WeilSearch.MinLength, Correlator.MaxLength);
        string pad = invocation.Get(_pad) ?? Chips.ToText(WeilSearch.DefaultPad(length - Primes.AtMost(length)));
        int prime = length - pad.Length;
        if (pad.Length > MaxPad || pad.AsSpan().ContainsAnyExcept('0', '1'))
            throw new InputException($"--pad {InputException.Quote(pad)} is not up to {MaxPad} chips of 0 and 1");
        if (prime < WeilSearch.MinLength || !Primes.IsPrime(prime))
            throw new InputException(
                $"--pad leaves {prime} chips, which is not a prime of at least {WeilSearch.MinLength}");

        return Search(
            invocation,
            pad is "" ? $"Weil, prime {prime}" : $"Weil, prime {prime}, pad {pad}",
            length,
            WeilSearch.DefaultLimits(length),
            new WeilSearch(prime, Chips.FromText(pad)).Find,
            code => code.Chips,
            (prn, code) => new Row { { "prn", prn }, { "index", code.Index }, { "insertion", code.Insertion } }
                .WithJsonOnly("prime", prime).WithJsonOnly("pad", pad));
    }
}
