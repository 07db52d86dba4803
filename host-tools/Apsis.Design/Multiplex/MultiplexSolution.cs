using System.Numerics;
using Apsis.Host.Multiplex;

namespace Apsis.Design.Multiplex;

/// <summary>A multiplex in double precision, scaled so that the wanted signals' powers add up to 1.</summary>
/// <param name="plan">What it carries.</param>
/// <param name="coefficients">For each slot, the coefficient of every product.</param>
internal sealed class MultiplexSolution(MultiplexPlan plan, Complex[][] coefficients)
{
    private readonly Complex[][] _values = [.. coefficients.Select(Walsh.Transform)];

    /// <summary>The signal in every slot and every state that can occur.</summary>
    public IEnumerable<Complex> Points => _values.SelectMany(slot => plan.States.Select(state => slot[state]));

    /// <summary>The wanted power as a fraction of the power sent.</summary>
    public double Efficiency => 1 / Points.Average(point => point.Magnitude * point.Magnitude);

    /// <summary>The root-mean-square amplitude, where the first component has an amplitude of 1.</summary>
    public double Envelope => Math.Sqrt(plan.WantedPower / plan.Components[0].Power / Efficiency);

    /// <summary>The root-mean-square departure of the amplitude from the envelope, as a fraction of it.</summary>
    public double Ripple
    {
        get
        {
            double scale = Math.Sqrt(Efficiency);
            return Math.Sqrt(Points.Average(point => Math.Pow((point.Magnitude * scale) - 1, 2)));
        }
    }

    /// <summary>Whether the ripple is below the last bit of the table.</summary>
    public bool IsConstant => Ripple < 1.0 / MultiplexTable.FullScale;

    /// <summary>The ratio of the peak power to the mean.</summary>
    public double PeakToMean => Efficiency * Points.Max(point => point.Magnitude * point.Magnitude);

    /// <summary>The fraction of the power sent that a product takes.</summary>
    public double Share(int product) => Efficiency * coefficients.Average(slot => Math.Pow(slot[product].Magnitude, 2));

    public Complex Coefficient(int slot, int product) => coefficients[slot][product];

    /// <summary>The plain sum of the components, on the same scale.</summary>
    public MultiplexSolution WantedAlone() => new(plan, Array.ConvertAll(coefficients, slot =>
        slot.Select((value, product) => int.IsPow2(product) ? value : 0).ToArray()));

    /// <summary>Rounds the signal to Q15, with the largest amplitude at full scale.</summary>
    public MultiplexTable ToTable()
    {
        double scale = MultiplexTable.FullScale / Points.Max(point => point.Magnitude);
        IEnumerable<MultiplexEntry> entries =
            from slot in Enumerable.Range(0, _values.Length)
            from state in plan.States
            let point = _values[slot][state] * scale
            select new MultiplexEntry(slot, state, (short)Math.Round(point.Real), (short)Math.Round(point.Imaginary));
        return new MultiplexTable([.. plan.Components.Select(component => component.Name)], entries);
    }
}
