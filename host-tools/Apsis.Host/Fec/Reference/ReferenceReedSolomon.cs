namespace Apsis.Host.Fec.Reference;

/// <summary>A textbook Reed-Solomon codec that shares neither code nor method with the firmware's.</summary>
/// <remarks>It uses Euclid's algorithm (Sugiyama and others, 1975), and checks its answer.</remarks>
internal sealed class ReferenceReedSolomon
{
    private const int DualBasisPower = 117; // CCSDS 131.0-B: bit k of a symbol z, from the top, is Tr(z x^(117 k)).

    private readonly ReferenceField _field;
    private readonly int _firstRoot;
    private readonly int _step;
    private readonly int[] _roots;
    private readonly Lazy<int[]> _generator;
    private readonly byte[] _symbols;

    public ReferenceReedSolomon(int polynomial, int paritySymbols, int firstRoot, int rootStep, bool dualBasis = false)
    {
        _field = new ReferenceField(polynomial);
        _firstRoot = firstRoot;
        _step = _field.Power(2, rootStep);
        _roots = [.. Enumerable.Range(firstRoot, paritySymbols).Select(power => _field.Power(_step, power))];
        _generator = new Lazy<int[]>(() => _field.FromRoots(_roots));
        _symbols = [.. Enumerable.Range(0, 256).Select(element => (byte)(dualBasis ? ToDual(element) : element))];
    }

    /// <summary>The data followed by its parity.</summary>
    public byte[] Encode(byte[] data) => ToSymbols(_field.AppendParity(ToElements(data), _generator.Value));

    /// <summary>The codeword within reach of a word, or null if there is none.</summary>
    public byte[]? Decode(byte[] word, int[]? erasures = null) =>
        Correct(ToElements(word), erasures ?? []) is { } codeword ? ToSymbols(codeword) : null;

    /// <summary>As <see cref="Decode"/>, on elements of any field.</summary>
    public int[]? Correct(int[] word, int[] erasures)
    {
        int[] received = [.. word.Reverse()];
        int[] places = [.. erasures.Distinct().Select(position => _field.Power(_step, word.Length - 1 - position))];
        if (places.Length > _roots.Length || word.Max() > _field.Order)
            return null;

        (int[] locator, int[] evaluator) = SolveKeyEquation(Syndromes(received), places);
        int[] derivative = [.. locator.Skip(1).Select((term, power) => power % 2 == 0 ? term : 0)];
        int errors = 0;
        for (int power = 0; power < received.Length; power++)
        {
            int point = _field.Power(_step, -power);
            if (_field.Evaluate(locator, point) != 0 || _field.Evaluate(derivative, point) is not (> 0 and var slope))
                continue;

            int scale = _field.Multiply(_field.Power(point, _firstRoot - 1), _field.Power(slope, -1));
            received[power] ^= _field.Multiply(scale, _field.Evaluate(evaluator, point));
            errors += erasures.Contains(word.Length - 1 - power) ? 0 : 1;
        }

        bool withinReach = (2 * errors) + places.Length <= _roots.Length;
        return withinReach && ReferenceField.Degree(Syndromes(received)) < 0 ? [.. received.Reverse()] : null;
    }

    private int[] Syndromes(int[] received) => [.. _roots.Select(root => _field.Evaluate(received, root))];

    private (int[] Locator, int[] Evaluator) SolveKeyEquation(int[] syndromes, int[] erased)
    {
        int[] locator = [.. _field.FromRoots(erased).Reverse()];
        int[] evaluator = [.. _field.Multiply(syndromes, locator).Take(_roots.Length)];
        int[] lastLocator = [];
        int[] lastEvaluator = [.. new int[_roots.Length], 1];
        while (2 * ReferenceField.Degree(evaluator) >= _roots.Length + erased.Length)
        {
            (int[] quotient, int[] remainder) = _field.Divide(lastEvaluator, evaluator);
            (lastEvaluator, evaluator) = (evaluator, remainder);
            (lastLocator, locator) = (locator, ReferenceField.Add(lastLocator, _field.Multiply(quotient, locator)));
        }

        return (locator, evaluator);
    }

    private int ToDual(int element) => Enumerable.Range(0, 8).Sum(k =>
        _field.Trace(_field.Multiply(element, _field.Power(2, DualBasisPower * k))) << (7 - k));

    private int[] ToElements(byte[] symbols) => [.. symbols.Select(symbol => Array.IndexOf(_symbols, symbol))];

    private byte[] ToSymbols(int[] elements) => [.. elements.Select(element => _symbols[element])];
}
