namespace Apsis.Host.Fec.Reference;

/// <summary>A textbook binary BCH codec, on arrays of one bit to an entry, first bit sent first.</summary>
/// <remarks>It decodes the code as the binary words of the Reed-Solomon code with the same 2t roots.</remarks>
internal sealed class ReferenceBch
{
    private readonly ReferenceField _field;
    private readonly ReferenceReedSolomon _parent;

    public ReferenceBch(int polynomial, int errors)
    {
        _field = new ReferenceField(polynomial);
        _parent = new ReferenceReedSolomon(polynomial, 2 * errors, 1, 1);
        Generator = _field.FromRoots(
            Enumerable.Range(1, 2 * errors)
                .SelectMany(root => Enumerable.Range(0, _field.Bits).Select(i => _field.Power(2, root << i)))
                .Distinct());
    }

    /// <summary>Lowest power first.</summary>
    public int[] Generator { get; }

    public int ParityBits => Generator.Length - 1;

    /// <summary>The data followed by its parity.</summary>
    public int[] Encode(int[] data) => _field.AppendParity(data, Generator);

    /// <summary>The codeword within t bits of a word, or null if there is none.</summary>
    public int[]? Decode(int[] word) => _parent.Correct(word, []) is { } found && found.Max() <= 1 ? found : null;
}
