using System.Numerics;
using Apsis.Host;

namespace Apsis.Design.Multiplex;

/// <summary>The function that the optimiser minimises for one slot, with its gradient.</summary>
/// <remarks>
/// The variables are the real and imaginary parts of the free products, then the free phases. The wanted power is
/// scaled to 1, so the mean power is 1 / efficiency. The constraint is an augmented Lagrangian: multipliers reach an
/// exactly constant envelope at a weight that still leaves the problem well conditioned.
/// </remarks>
internal sealed class EnvelopeProblem
{
    private readonly MultiplexPlan _plan;
    private readonly int[] _products;
    private readonly int[] _freePhases;
    private readonly int[] _states;
    private readonly double? _presetRadius;
    private readonly Complex[] _wanted;
    private readonly double[] _multipliers;

    /// <param name="plan">What to carry.</param>
    /// <param name="slot">Sidebands take their phases from its middle.</param>
    /// <param name="efficiency">To reach with the least ripple; null for the best constant envelope.</param>
    public EnvelopeProblem(MultiplexPlan plan, int slot, double? efficiency)
    {
        (_plan, _states) = (plan, [.. plan.States]);
        _products = efficiency == 1 ? [] : plan.FreeProducts(); // No power is left for them.
        _presetRadius = efficiency is { } preset ? 1 / Math.Sqrt(preset) : null;
        _multipliers = new double[_states.Length];

        // With no phase given, the first component is the reference.
        int first = plan.Components.All(component => component.Phase is null) ? 1 : 0;
        _freePhases =
            [.. Enumerable.Range(0, plan.Components.Count).Skip(first).Where(i => plan.Components[i].Phase is null)];
        double subcarrier = 360 * (slot + 0.5) / plan.Slots;
        _wanted =
        [
            .. plan.Components.Select(component => Complex.FromPolarCoordinates(
                Math.Sqrt(component.Power / plan.WantedPower),
                double.DegreesToRadians((component.Phase ?? 0) + (component.Sideband * subcarrier)))),
        ];
    }

    /// <summary>The weight of the constraint against the goal.</summary>
    public double Weight { get; set; }

    /// <summary>Draws a starting point and forgets the multipliers.</summary>
    public double[] Start(SeededRandom random)
    {
        Array.Clear(_multipliers);
        double deviation = 0.5 / Math.Sqrt(_products.Length + 1);
        return
        [
            .. Enumerable.Range(0, 2 * _products.Length).Select(_ => deviation * random.NextGaussian()),
            .. _freePhases.Select(_ => Math.Tau * random.NextDouble()),
        ];
    }

    /// <summary>The coefficient of every product.</summary>
    public Complex[] Coefficients(double[] point)
    {
        var coefficients = new Complex[_plan.StateCount];
        for (int i = 0; i < _products.Length; i++)
            coefficients[_products[i]] = new Complex(point[2 * i], point[(2 * i) + 1]);
        for (int i = 0; i < _wanted.Length; i++)
            coefficients[_plan.Mask(i)] = _wanted[i];
        foreach ((int i, int component) in _freePhases.Index())
            coefficients[_plan.Mask(component)] *= Complex.FromPolarCoordinates(1, point[(2 * _products.Length) + i]);
        return coefficients;
    }

    /// <summary>Moves the multipliers on from a minimum, and returns the constraint's worst breach there.</summary>
    public double Tighten(double[] point)
    {
        (double[] radii, double rms) = Radii(Walsh.Transform(Coefficients(point)));
        double[] breaches = _presetRadius is { } preset ? [rms - preset] : [.. radii.Select(radius => radius - rms)];
        for (int i = 0; i < breaches.Length; i++)
            _multipliers[i] += 2 * Weight * breaches[i];
        return breaches.Max(Math.Abs);
    }

    public (double Value, double[] Gradient) Evaluate(double[] point)
    {
        Complex[] coefficients = Coefficients(point), values = Walsh.Transform(coefficients);
        (double[] radii, double rms) = Radii(values);

        // The value, and its derivatives by each radius and by their root mean square, all as means over the states.
        double[] byRadius = new double[radii.Length];
        double value, byRms;
        if (_presetRadius is { } preset)
        {
            double breach = rms - preset;
            (value, byRms) = ((_multipliers[0] + (Weight * breach)) * breach, _multipliers[0] + (2 * Weight * breach));
            for (int i = 0; i < radii.Length; i++)
            {
                value += (radii[i] - preset) * (radii[i] - preset) / radii.Length;
                byRadius[i] = 2 * (radii[i] - preset);
            }
        }
        else
        {
            (value, byRms) = (rms * rms, 2 * rms);
            for (int i = 0; i < radii.Length; i++)
            {
                double breach = radii[i] - rms;
                value += (_multipliers[i] + (Weight * breach)) * breach / radii.Length;
                byRadius[i] = _multipliers[i] + (2 * Weight * breach);
                byRms -= byRadius[i] / radii.Length;
            }
        }

        var byValue = new Complex[values.Length];
        for (int i = 0; i < radii.Length; i++)
            byValue[_states[i]] =
                values[_states[i]] * (((byRadius[i] / (radii[i] + 1e-30)) + (byRms / rms)) / radii.Length);
        return (value, Gradient(coefficients, Walsh.Transform(byValue)));
    }

    private double[] Gradient(Complex[] coefficients, Complex[] byCoefficient)
    {
        double[] gradient = new double[(2 * _products.Length) + _freePhases.Length];
        for (int i = 0; i < _products.Length; i++)
            (gradient[2 * i], gradient[(2 * i) + 1]) =
                (byCoefficient[_products[i]].Real, byCoefficient[_products[i]].Imaginary);
        foreach ((int i, int mask) in _freePhases.Select(_plan.Mask).Index())
            gradient[(2 * _products.Length) + i] =
                (byCoefficient[mask] * Complex.Conjugate(coefficients[mask])).Imaginary;
        return gradient;
    }

    private (double[] Radii, double Rms) Radii(Complex[] values)
    {
        double[] radii = Array.ConvertAll(_states, state => values[state].Magnitude);
        return (radii, Math.Sqrt(radii.Average(radius => radius * radius)));
    }
}
