using System.Globalization;
using System.Text.Json;
using Apsis.Host.Devices;
using Apsis.Host.Signals;
using Apsis.Host.Signals.Acquisition;

namespace Apsis.Tests.Signals;

public class RealAcquisitionTests
{
    // To be quick, each satellite is sought only in the band of eleven Doppler bins that holds it.
    [Theory]
    [InlineData("pocketsdr_l1_4msps_iq_500ms.bin")]
    [InlineData("pocketsdr_l1_24msps_real_43ms.bin")]
    [InlineData("sintef_l1_l5_24msps_1bit_131ms.bin")]
    [InlineData("jrc_l1_l2_l5_1bit_82ms.bin")]
    public void EverySatelliteFrom35DbHzIsFound(string file)
    {
        CodeTable e1 = CodeTableFile.Read(Checkout.SharedData("codes/galileo_e1c.csv"));
        using Device device = Tool.Open("sim");
        var groups = ExpectedRow.All()
            .Where(row => row.File == file && row.Cn0 >= 35).GroupBy(row => row.Signal).ToList();
        Assert.NotEmpty(groups);
        foreach (IGrouping<Signal, ExpectedRow> rows in groups)
        {
            Signal signal = rows.Key;
            (Recording recording, double frequency) = RealRecordings.Open(file, signal);
            var codes = new SignalCodes(signal, signal.Name == "gal-e1c" ? e1 : null);
            double band = 5 / signal.Period;
            foreach (IGrouping<double, ExpectedRow> near in rows.GroupBy(row => Math.Round(row.Doppler / band) * band))
            {
                var settings = new SearchSettings
                {
                    IntermediateFrequency = frequency,
                    CentreDoppler = near.Key,
                    MaxDoppler = band / 2,
                };
                SearchResult[] results = new Acquirer(recording, codes, settings)
                    .Search([.. near.Select(row => row.Prn)], null, TestContext.Current.CancellationToken);
                foreach ((ExpectedRow row, SearchResult result) in near.Zip(results))
                    Check(device, row, result);
            }
        }
    }

    [Fact]
    public void AbsentSatellitesAreNotReportedAndTheBoardConfirmsAPresentOne()
    {
        JsonElement found = Tool.Json(
            "acquire", Checkout.SharedData("signal/pocketsdr_l1_4msps_iq_500ms.bin"), "--signal", "gal-e1c", "--codes",
            Checkout.SharedData("codes/galileo_e1c.csv"), "--format", "ci8", "--conjugate", "--rate", "4e6",
            "--prn", "27,40,41", "--max-doppler", "1000", "--duration", "0.046", "--confirm").Single();

        Assert.Equal(
            (27, 6, 6),
            (found.Integer("prn"), found.Integer("secondary_phase"), found.Integer("confirmed_phase")));
    }

    [Fact]
    public void AnAlmanacAndASiteLeaveOnlyTheVisibleSatellites()
    {
        using var folder = new TempFolder();
        string almanac = Checkout.SharedData("almanac/yuma/alm01jan2020.txt"), file = folder.PathOf("samples.bin");
        string[] place = ["--site", "52,4,0", "--at", "2020-01-02T12:00:00"];
        string[] layout = ["--signal", "gps-l1ca", "--format", "ci8", "--rate", "2.5e6"];
        int[] visible = [.. Tool.Json(["sky", almanac, .. place])
            .Select(record => int.Parse(record.Text("sv")[1..], CultureInfo.InvariantCulture))];
        int Found(int prn)
        {
            Tool.Json(["vectors", "samples", .. layout, "--prn", $"{prn}", "--duration", "0.01", "-o", file]);
            return Tool.Json(["acquire", file, .. layout, "--max-doppler", "0", "--almanac", almanac, .. place]).Length;
        }

        Assert.Equal((1, 0), (Found(visible[0]), Found(Enumerable.Range(1, 32).Except(visible).First())));
    }

    // Without the test for leaks, the strong satellites of this recording raise most of the unused PRNs.
    [Fact]
    public void CrossCorrelationIsNotTakenForSatellites() => Assert.Empty(Tool.Json(
        "acquire", Checkout.SharedData("signal/pocketsdr_l1_24msps_real_43ms.bin"), "--signal", "gps-l1ca",
        "--format", "i8", "--rate", "24e6", "--if", "6e6", "--prn", "38-57", "--max-doppler", "2500"));

    private static void Check(Device device, ExpectedRow row, SearchResult result)
    {
        Assert.True(result.Detection is not null, $"{row}: {result.Peak}");
        Detection found = result.Detection;
        Assert.Equal(row.Doppler, found.Doppler, 25.0);
        Assert.Equal(row.CodeStartUs, found.CodeStart * 1e6, 0.25e6 / row.Signal.ChipRate);
        Assert.Equal(row.Cn0, found.Cn0, 3.0);
        if (row.SecondaryPhase is null)
            return;
        SyncResult sync = new SyncSearch(row.Signal.SecondaryOf(row.Prn)).Run(device, found.Prompts);
        Assert.True(sync.Locked && sync.Phase == row.SecondaryPhase, $"{row}: {sync}");
    }
}
