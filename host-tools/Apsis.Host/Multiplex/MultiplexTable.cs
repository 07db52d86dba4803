using System.Numerics;

namespace Apsis.Host.Multiplex;

/// <summary>The signal in one state of one slot, in Q15.</summary>
/// <param name="Slot">The part of the subcarrier period, from 0.</param>
/// <param name="State">The components' chips as bits, 1 for a chip sent as -1, the first at the top.</param>
/// <param name="I">In phase.</param>
/// <param name="Q">In quadrature.</param>
internal readonly record struct MultiplexEntry(int Slot, int State, short I, short Q);

/// <summary>A fixed-point table from the chips of several binary signals to the one signal that carries them.</summary>
internal sealed class MultiplexTable
{
    public const int MaxComponents = 8;
    public const int MaxSlots = 64;
    public const int FullScale = short.MaxValue;

    private readonly MultiplexEntry?[] _entries;

    /// <param name="components">Their names, in order.</param>
    /// <param name="entries">One for each slot and each state that can occur.</param>
    public MultiplexTable(IReadOnlyList<string> components, IEnumerable<MultiplexEntry> entries)
    {
        MultiplexEntry[] all = [.. entries];
        Components = components;
        Slots = all.Max(entry => entry.Slot) + 1;
        _entries = new MultiplexEntry?[Slots << components.Count];
        foreach (MultiplexEntry entry in all)
            _entries[(entry.Slot << components.Count) | entry.State] = entry;
    }

    public IReadOnlyList<string> Components { get; }

    /// <summary>The equal parts of a subcarrier period that have their own entries; 1 without a subcarrier.</summary>
    public int Slots { get; }

    public IEnumerable<MultiplexEntry> Entries => _entries.OfType<MultiplexEntry>();

    /// <summary>Of the samples, with all entries equally likely.</summary>
    public double MeanPower => Entries.Average(entry => Math.Pow(Sample(entry.Slot, entry.State).Magnitude, 2));

    /// <summary>The signal, with full scale as 1; 0 in a state that does not occur.</summary>
    public Complex Sample(int slot, int state) =>
        _entries[(slot << Components.Count) | state] is { } entry ? new Complex(entry.I, entry.Q) / FullScale : 0;
}
