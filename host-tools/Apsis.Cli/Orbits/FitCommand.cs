using System.CommandLine;
using Apsis.Host.Input;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Fitting;
using Apsis.Host.Orbits.Formats;
using Apsis.Host.Time;
using Apsis.Orbits;

namespace Apsis.Cli.Orbits;

internal sealed class FitCommand : CliCommand
{
    private const string LeastSquares = "least-squares";
    private const string Average = "average";

    private readonly SatelliteOption _satellites = new();
    private readonly AlmanacOutput _output = new();
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "SP3 files, compressed or not; several days make one arc.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _method = new Option<string>("--method")
    {
        Description = "Fit the positions, or average the osculating elements and give their precisions.",
        DefaultValueFactory = _ => LeastSquares,
    }.AcceptOnlyFromAmong(LeastSquares, Average);

    private readonly Option<int?> _timeOfWeek = new("--toa")
    {
        Description = "The epoch in seconds of the GPS week; by default the multiple of 4096 nearest the arc's middle.",
    };

    public FitCommand()
        : base(
            "almanac fit",
            "Fit an almanac to precise orbits.",
            "apsis almanac fit igs21906.sp3 --output fitted.alm",
            "apsis almanac fit nga18670.Z --method average --toa 61440 --sv G01") =>
        Add([_files, _satellites, _method, _timeOfWeek, .. _output.Symbols]);

    public override ExitCode Run(Invocation invocation)
    {
        int? timeOfWeek = invocation.Get(_timeOfWeek, 0, GpsTime.SecondsPerWeek - 1);
        WritableFormat? format = _output.IsAskedFor(invocation) ? _output.Check(invocation) : null;
        IReadOnlyList<Track> tracks = _satellites.Choose(
            invocation, Sp3File.Read(invocation.Get(_files).Select(AlmanacFile.Open)), track => track.Id);

        List<Fitted> fits = FitAll(invocation, tracks, ChooseEpoch(tracks, timeOfWeek));
        if (format is not null)
            _output.Write(invocation, format, [.. fits.Select(fit => fit.Orbit)]);
        if (format is null || _output.PathOf(invocation) != "-")
            Show(invocation, fits);
        return ExitCode.Done;
    }

    private static Instant ChooseEpoch(IReadOnlyList<Track> tracks, int? timeOfWeek)
    {
        (Instant first, Instant last) = Track.SpanOf(tracks);
        Instant middle = first + (last - first) / 2;
        (int week, int second) = timeOfWeek is { } given
            ? (middle.WeekNearestWith(given), given)
            : KeplerOrbit.GpsEpochAt(middle + KeplerOrbit.GpsEpochStep / 2);
        return Instant.FromWeek(week, second);
    }

    private static void Show(Invocation invocation, List<Fitted> fits)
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

    private List<Fitted> FitAll(Invocation invocation, IReadOnlyList<Track> tracks, Instant epoch)
    {
        using Progress progress = invocation.StartProgress("Fitting", tracks.Count);
        List<Fitted> fits = [];
        List<SatelliteId> failed = [];
        int partial = 0;
        foreach ((int index, Track track) in tracks.Index())
        {
            progress.Report(index, track.Id.ToString());
            (KeplerOrbit? orbit, Precisions? precisions) = invocation.Get(_method) == Average
                ? AveragingFit.Fit(track, epoch) ?? default
                : (LeastSquaresFit.Fit(track, epoch), null);
            if (orbit is null || orbit.FindFault() is not null)
            {
                failed.Add(track.Id);
                continue;
            }

            partial += track.Duration * orbit.MeanMotion < 0.9 * Math.Tau ? 1 : 0;
            fits.Add(new Fitted(orbit, precisions, OrbitErrors.Sum(
                track.Points.Select(point => OrbitErrors.Of(orbit.ReferenceStateAt(point.Time), point)))));
        }

        string cause = $"a fit needs {Track.MinRun} positions in a row, at most an hour apart, that follow an orbit";
        if (fits.Count == 0)
            throw new InputException(InputFile.NameOf(invocation.Get(_files)[0]), $"nothing can be fitted: {cause}");
        if (failed.Count > 0)
            invocation.Note($"warning: left out {string.Join(", ", failed)}: {cause}");
        if (partial > 0)
            invocation.Note($"warning: {partial} of the arcs are shorter than an orbit, too short to predict from");
        return fits;
    }

    private sealed record Fitted(KeplerOrbit Orbit, Precisions? Precisions, OrbitErrors Errors);
}
