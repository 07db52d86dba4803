namespace Apsis.Design.Multiplex;

/// <summary>A binary signal that is to share the carrier.</summary>
/// <param name="Name">Its column in the table.</param>
/// <param name="Power">Relative to the others, as a ratio.</param>
/// <param name="Phase">Degrees at the start of a subcarrier period, or null to let the optimiser choose.</param>
/// <param name="Sideband">Its offset from the carrier, in multiples of the subcarrier frequency.</param>
internal sealed record Component(string Name, double Power, double? Phase = null, int Sideband = 0);

/// <summary>What a multiplex must carry.</summary>
/// <remarks>A product of components is a mask with the first component in the top bit, as is a state.</remarks>
internal sealed record MultiplexPlan(IReadOnlyList<Component> Components)
{
    /// <summary>The equal parts of a subcarrier period, each with its own table.</summary>
    public int Slots { get; init; } = 1;

    /// <summary>Products that are always +1, because their components share codes or subcarriers.</summary>
    public IReadOnlyList<int> Identities { get; init; } = [];

    /// <summary>Products that must not be sent; 0 is the residual carrier.</summary>
    public IReadOnlyList<int> Forbidden { get; init; } = [];

    public static IReadOnlyDictionary<string, MultiplexPlan> Presets { get; } = new Dictionary<string, MultiplexPlan>
    {
        // The three examples of Yan et al., "A Quasi-constant Envelope Multiplexing Technique for GNSS Signals", 2015.
        ["gps-l1"] = new(
            [new("ca", 1, 0), new("py", Ratio(-3), 90), new("l1cp", Ratio(0.25)), new("l1cd", Ratio(-4.5))]),

        // CBOC is split into its BOC(6,1) and BOC(1,1) parts, which two codes and two subcarriers make.
        ["galileo-e1"] = new(
        [
            new("data6", 1, 0), new("data1", 10, 0), new("pilot6", 1, 180), new("pilot1", 10, 0),
            new("prs", 17.325, 90),
        ])
        {
            Identities = [0b11110],
            Forbidden = [0, 0b11000, 0b11001],
        },
        ["altboc"] = new(
            [new("e5ai", 1, 0, -1), new("e5aq", 1, 90, -1), new("e5bi", 1, 0, 1), new("e5bq", 1, 90, 1)])
        {
            Slots = 8,
        },
    };

    public int StateCount => 1 << Components.Count;

    public double WantedPower => Components.Sum(component => component.Power);

    /// <summary>The states that can occur, all equally likely.</summary>
    public IEnumerable<int> States =>
        Enumerable.Range(0, StateCount).Where(state => Identities.All(identity => Sign(identity, state) > 0));

    public static double Ratio(double decibels) => Math.Pow(10, decibels / 10);

    /// <summary>The value of a product in a state.</summary>
    public static int Sign(int product, int state) => 1 - (2 * (int.PopCount(product & state) & 1));

    public int Mask(int component) => 1 << (Components.Count - 1 - component);

    public string Name(int product) => product == 0
        ? "carrier"
        : string.Join('*', Components.Where((_, i) => (product & Mask(i)) != 0).Select(component => component.Name));

    /// <summary>Of the products that equal this one in every state, the one with the fewest components.</summary>
    public int Simplest(int product)
    {
        HashSet<int> equals = [product];
        foreach (int identity in Identities)
            equals.UnionWith([.. equals.Select(other => other ^ identity)]);
        return equals.MinBy(other => (int.PopCount(other), -other));
    }

    /// <summary>The distinct products that are neither wanted nor forbidden.</summary>
    public int[] FreeProducts() =>
    [
        .. Enumerable.Range(0, StateCount).Select(Simplest)
            .Except(Enumerable.Range(0, Components.Count).Select(Mask))
            .Except(Forbidden.Select(Simplest)),
    ];

    /// <summary>Why no table can meet the plan, if that is plain from the start.</summary>
    public string? Conflict()
    {
        foreach (int wanted in Enumerable.Range(0, Components.Count).Select(Mask))
        {
            if (Simplest(wanted) != wanted)
                return $"the identities make {Name(wanted)} the same signal as {Name(Simplest(wanted))}";
            if (Forbidden.Any(product => Simplest(product) == wanted))
                return $"a forbidden product is the same signal as {Name(wanted)}";
        }

        return null;
    }
}
