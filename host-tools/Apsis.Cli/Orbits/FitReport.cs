using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Fitting;

namespace Apsis.Cli.Orbits;

internal sealed record Fitted(KeplerOrbit Orbit, Precisions? Precisions, OrbitErrors Errors);

/// <summary>What <c>almanac fit</c> prints: each satellite's elements in degrees, and how well they fit.</summary>
internal static class FitReport
{
    public static void Show(Invocation invocation, List<Fitted> fits)
    {
        Report report = invocation.Report;
        foreach ((KeplerOrbit orbit, Precisions? precisions, OrbitErrors errors) in fits)
        {
            Row row = new Row
            {
                { "sv", orbit.Id },
                { "week", orbit.Week },
                { "toa", orbit.TimeOfWeek },
                { "e", orbit.Eccentricity, "F9" },
                { "i", orbit.Inclination / Units.Degree, "F6" },
                { "node_rate", orbit.NodeRate / Units.Degree, "0.0000e0" },
                { "sqrt_a", orbit.RootSemiMajorAxis, "F4" },
                { "node", orbit.Node / Units.Degree, "F6" },
                { "perigee", orbit.Perigee / Units.Degree, "F6" },
                { "mean_anomaly", orbit.MeanAnomaly / Units.Degree, "F6" },
                { "af0", orbit.ClockOffset, "0.0000e0" },
                { "af1", orbit.ClockDrift, "0.00e0" },
                { "rms", errors.Rms, "F0" },
                { "max", errors.Max, "F0" },
            }.WithJsonOnly("samples", errors.Count).WithJsonOnly("almanac", orbit);
            foreach (Row.Field field in Details(precisions, errors))
                row.WithJsonOnly(field.Name, field.Value);
            report.Add(row);
        }

        report.Say();
        foreach (Fitted fit in fits.Where(fit => fit.Precisions is not null && !report.Json))
            report.Add(Details(fit.Precisions, fit.Errors, new Row { { "sv", fit.Orbit.Id } }));

        OrbitErrors all = OrbitErrors.Sum(fits.Select(fit => fit.Errors));
        invocation.Note($"Over all {all.Count} positions: {all.Rms:F0} m RMS, {all.Max:F0} m at most.");
    }

    private static Row Details(Precisions? precisions, OrbitErrors errors, Row? row = null)
    {
        row ??= [];
        if (precisions is not null)
        {
            row.Add("sigma_e", precisions.Eccentricity, "0.00e0");
            row.Add("sigma_i", precisions.Inclination / Units.Degree, "0.00e0");
            row.Add("sigma_node_rate", precisions.NodeRate / Units.Degree, "0.00e0");
            row.Add("sigma_sqrt_a", precisions.RootSemiMajorAxis, "0.00e0");
            row.Add("sigma_node", precisions.Node / Units.Degree, "0.00e0");
            row.Add("sigma_perigee", precisions.Perigee / Units.Degree, "0.00e0");
            row.Add("sigma_mean_anomaly", precisions.MeanAnomaly / Units.Degree, "0.00e0");
            row.Add("sigma_af0", precisions.ClockOffset, "0.00e0");
            row.Add("sigma_af1", precisions.ClockDrift, "0.00e0");
        }

        row.Add("rms_x", errors.EarthFixed.X, "F0");
        row.Add("rms_y", errors.EarthFixed.Y, "F0");
        row.Add("rms_z", errors.EarthFixed.Z, "F0");
        return row;
    }
}
