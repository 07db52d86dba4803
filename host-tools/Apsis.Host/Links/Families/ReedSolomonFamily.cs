using Apsis.Fec;
using Apsis.Receiver.Jobs.Links;

namespace Apsis.Host.Links.Families;

internal sealed class ReedSolomonFamily : LinkFamily
{
    public override string Syntax => "rs:N,K";

    public override string Summary => "Any Reed-Solomon code, in the smallest field that holds it, with roots from a^1";

    public override IReadOnlyList<LinkOption> Options => CodeOptions.ReedSolomon;

    public override LinkDescription Describe(LinkArguments arguments)
    {
        (int length, int data) = (arguments.Numbers[0], arguments.Numbers[1]);
        if (data < 1 || data >= length || length > 255)
            throw arguments.Error("a Reed-Solomon code needs 0 < K < N <= 255");

        int smallest = GaloisField.DefaultPolynomial(CodeOptions.Degree(length) + 1);
        int field = arguments.Integer("--field", smallest, 0x7, 0x1FF);
        if (CodeOptions.Degree(field) < CodeOptions.Degree(smallest))
            throw arguments.Error($"the field 0x{field:X} is too small for {length} symbols");

        byte[] code = CodeOptions.ReadReedSolomon(arguments, field, length - data, 1, 1, SymbolBasis.Conventional);
        return LinkDescription.Standard(LinkJobs.ReedSolomon, [.. code, (byte)length]);
    }
}
