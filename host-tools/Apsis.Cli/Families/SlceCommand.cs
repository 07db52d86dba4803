using System.CommandLine;
using Apsis.Design.Correlation;
using Apsis.Design.Families;
using Apsis.Host.Input;
using Apsis.Host.Signals;

namespace Apsis.Cli.Families;

internal sealed class SlceCommand : FamilyCommand
{
    private readonly Option<int> _length =
        Define.Needed<int>("--length", "Chips in a code: a prime minus one, such as 4092.");
    private readonly Option<int?> _root =
        Define.Optional<int?>("--root", "A primitive root of that prime; the least by default.");
    private readonly Option<int?> _count =
        Define.Optional<int?>("--count", "Keep this many, for their odd correlation.");

    public SlceCommand()
        : base(
            "slce",
            "Make the even-length family of Wallner and Avila-Rodriguez, who have applied for a patent on it.",
            "apsis design family slce --length 1020 --count 50 --output slce.csv") => Add(_length, _root, _count);

    public override ExitCode Run(Invocation invocation)
    {
        int prime = invocation.Get(_length, SlceFamily.MinLength, Correlator.MaxLength) + 1, size = (prime - 3) / 2;
        if (!Primes.IsPrime(prime))
        {
            throw new InputException($"--length {prime - 1} is not a prime minus one; "
                + $"the nearest are {Primes.AtMost(prime) - 1} and {Primes.AtLeast(prime) - 1}");
        }

        CheckSize(size, prime - 1);
        int least = Primes.PrimitiveRoots(prime).First(), root = invocation.Get(_root) ?? least;
        if (!Primes.PrimitiveRoots(prime).Contains(root))
            throw new InputException($"--root {root} is not a primitive root of {prime}; the least is {least}");

        int count = invocation.Get(_count, 1, size) ?? size;
        byte[][] codes = SlceFamily.Codes(prime, root);
        IEnumerable<int> kept = count == size
            ? Enumerable.Range(0, size)
            : Work(invocation, "sifting", effort => Sifter.Sift(codes, count, CorrelationKind.Odd, effort));
        return Finish(invocation, new CodeTable(kept.Select(i => new Code(i + 1, codes[i])), $"SLCE, root {root}"));
    }
}
