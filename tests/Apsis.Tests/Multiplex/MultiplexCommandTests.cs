using System.Numerics;
using Apsis.Design.Multiplex;
using Apsis.Host.Input;
using Apsis.Host.Multiplex;

namespace Apsis.Tests.Multiplex;

public sealed class MultiplexCommandTests : IDisposable
{
    private const string Version1 = "# apsis-multiplex version 1 with 4 entries\nslot,i,q,a,b\n"
        + "0,23170,23170,1,1\n0,23170,-23170,1,-1\n0,-23170,23170,-1,1\n0,-23170,-23170,-1,-1\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--powers 1", 1)]
    [InlineData("--powers 1,3", 1)]
    [InlineData("--powers 1,1 --phases 0,0", 0.5)] // Two points at the origin must move out to the radius 2.
    [InlineData("--powers 0dB,0dB,0dB --phases 0,0,0", 0.75)] // Majority voting.
    [InlineData("--powers 1,10,1,10,17.325 --phases 0,0,180,0,90 --identities s1*s2*s3*s4", 0.8937)]
    [InlineData("--preset gps-l1 --efficiency 0.9", 0.9)]
    [InlineData("--powers 1,1 --phases 0,0 --efficiency 1", 1)]
    public void KnownCasesHaveTheirEfficiency(string arguments, double efficiency) =>
        Assert.Equal(efficiency, Tool.Json(Words(arguments))[^1].Number("efficiency"), 5e-5);

    [Theory]
    [InlineData("gps-l1")]
    [InlineData("galileo-e1")]
    [InlineData("altboc")]
    public void CorrelatingTheExportedTableGivesEachComponentItsPowerAndPhase(string preset)
    {
        string path = _folder.PathOf("table.csv"), plot = _folder.PathOf("plot.svg");
        double efficiency = Tool.Json(Words($"--preset {preset} --starts 8 -o {path} --plot {plot}"))[^1]
            .Number("efficiency");
        Assert.Contains(
            FormattableString.Invariant($"{100 * efficiency:F2} %"), File.ReadAllText(plot), StringComparison.Ordinal);

        MultiplexTable table = MultiplexTableFile.Read(path);
        MultiplexPlan plan = MultiplexPlan.Presets[preset];
        Assert.All(table.Entries, entry => Assert.Equal(1, table.Sample(entry.Slot, entry.State).Magnitude, 5e-5));
        Assert.Equal(plan.States, table.Entries.Select(entry => entry.State).Distinct().Order());
        foreach ((int n, Component component) in plan.Components.Index())
        {
            Complex sum = 0;
            foreach ((int slot, int state, _, _) in table.Entries)
            {
                Complex replica =
                    Complex.FromPolarCoordinates(1, component.Sideband * Math.Tau * (slot + 0.5) / table.Slots);
                int sign = MultiplexPlan.Sign(plan.Mask(n), state);
                sum += sign * table.Sample(slot, state) / replica / table.Entries.Count();
            }

            Assert.Equal(efficiency * component.Power / plan.WantedPower, sum.Magnitude * sum.Magnitude, 1e-4);
            if (component.Phase is { } phase)
                Assert.Equal(0, Math.IEEERemainder(double.RadiansToDegrees(sum.Phase) - phase, 360), 0.01);
        }
    }

    [Fact]
    public void AnImpossibleEnvelopeFailsAndWritesNothing()
    {
        string path = _folder.PathOf("table.csv");
        Assert.Equal(1, Tool.Run(Words($"--powers 1,1 --phases 0,0 --forbid carrier,s1*s2 -o {path}")).ExitCode);
        Assert.False(File.Exists(path));
    }

    [Theory]
    [InlineData("--preset glonass", "there are gps-l1")]
    [InlineData("--powers 0,-3", "write decibels as -3dB")]
    [InlineData("--powers 1,1 --phases 0", "1 items for 2 components")]
    [InlineData("--powers 1,1,1,1,1,1,1,1,1", "at most 8")]
    [InlineData("--powers 1,1 --identities s1*s2", "the same signal")]
    [InlineData("--powers 1,1 --forbid s3", "not a component")]
    [InlineData("--powers 1,1 --names a,=1", "cannot name")]
    [InlineData("--powers 1,1 --sidebands -1,1", "every phase")]
    [InlineData("--preset altboc --efficiency 86", "outside 0.01 to 1")]
    public void MistakesAreNamed(string arguments, string cause) =>
        Assert.Contains(cause, Tool.Refusal(Words(arguments)), StringComparison.Ordinal);

    [Fact]
    public void AVersion1TableIsReadAsASpreadsheetSavesIt()
    {
        var text = new StringWriter { NewLine = "\n" };
        MultiplexTableFile.Write(text, Read("QPSK;;\r\n" + Version1.Replace(',', ';').ToUpperInvariant()));
        Assert.Equal(Version1, text.ToString());
    }

    [Fact]
    public void ATableCutAnywhereIsRefused()
    {
        for (int length = 0; length < Version1.Length - 1; length++)
            Assert.Throws<InputException>(() => Read(Version1[..length]));
    }

    [Theory]
    [InlineData("version 1", "version 2", "line 1: version 2 is not one")]
    [InlineData("0,23170,23170,1,1", "0,40000,23170,1,1", "line 3: i 40000 is outside")]
    [InlineData("23170,1,-1", "23170,1,0", "line 4: b is a sign")]
    [InlineData("23170,1,-1", "23170,1,1", "line 4: this slot and these signs")]
    [InlineData("0,23170,23170", "1,23170,23170", "every slot")]
    public void ABadTableIsRefusedWithItsLine(string good, string bad, string cause)
    {
        InputException error =
            Assert.Throws<InputException>(() => Read(Version1.Replace(good, bad, StringComparison.Ordinal)));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    private static string[] Words(string arguments) => ["design", "multiplex", .. arguments.Split(' ')];

    private MultiplexTable Read(string text) => MultiplexTableFile.Read(_folder.Write("table.csv", text));
}
