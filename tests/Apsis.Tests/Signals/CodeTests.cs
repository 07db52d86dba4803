using System.Security.Cryptography;
using System.Text;
using Apsis.Host.Input;
using Apsis.Host.Signals;
using Apsis.Signals.Codes;

namespace Apsis.Tests.Signals;

public class CodeTests
{
    [Fact]
    public void EveryDigestMatches()
    {
        CsvRow[] rows = [.. CsvFile.Rows(Checkout.SharedData("codes/sequence_sha256.csv"), "code", "prn", "sha256")];
        Assert.Equal(2001, rows.Length);
        foreach (IGrouping<string, CsvRow> family in rows.GroupBy(row => row["code"]))
        {
            string[] table = family.Key is "GAL_E1B" or "GAL_E1C"
                ? ["--codes", Checkout.SharedData($"codes/galileo_{family.Key[4..].ToLowerInvariant()}.csv")]
                : [];
            string[] expected = [.. family.Select(row => row["sha256"])];
            Assert.Equal(expected, Digests(["code", family.Key, .. table]));
        }
    }

    [Fact]
    public void FixedSecondaryCodesMatch()
    {
        foreach (CsvRow row in CsvFile.Rows(Checkout.SharedData("codes/secondary_fixed.csv"), "name", "sha256"))
            Assert.Equal([row["sha256"]], Digests(["code", row["name"]]));
    }

    // Rushanan, "The Spreading and Overlay Codes for the L1C Signal": -31.1 dB even and within -28 dB odd.
    [Fact]
    public void L1CCodesAreBalancedPairedAndHaveThePublishedSidelobes()
    {
        byte[][] pilots = Family("gps-l1cp"), data = Family("gps-l1cd");

        Assert.All(pilots.Concat(data), code => Assert.Equal(5115, code.Count(chip => chip == 1)));
        Assert.All(pilots.Zip(data), pair =>
            Assert.Equal(2, Math.Abs(pair.First.Zip(pair.Second, (a, b) => a == b ? 1 : -1).Sum())));
        Assert.Equal((286, 406), PeakSidelobes([.. pilots, .. data]));
    }

    [Fact]
    public void L1COverlaysHaveThePublishedSidelobes()
    {
        byte[][] overlays = Family("gps-l1co");

        Assert.Equal((104, 132), (PeakSidelobes(overlays[..63]).Even, PeakSidelobes(overlays).Even));
    }

    [Theory]
    [InlineData(CodeFamily.GpsL1Ca, 0)]
    [InlineData(CodeFamily.GpsL1Ca, 211)]
    [InlineData(CodeFamily.None, 1)]
    [InlineData((CodeFamily)23, 1)]
    public void TheGeneratorRefusesWhatDoesNotExist(CodeFamily family, int prn) =>
        Assert.Throws<ArgumentException>(() => CodeGenerator.Generate(family, prn));

    [Fact]
    public void E5bUsesTheSecondHalfOfTheCs100Codes() => Assert.Equal(
        Digests(["code", "gal-cs100", "--prn", "51-100"]), Digests(["code", "gal-e5bq", "--secondary"]));

    [Fact]
    public void AnExportReadsBackAsTheSameCodes()
    {
        using var folder = new TempFolder();
        string file = folder.PathOf("codes.csv");

        Assert.Empty(Tool.Json("code", "gps-l1ca", "--prn", "3-5,193", "-o", file));

        Assert.Equal(
            Digests(["code", "gps-l1ca", "--prn", "3,4,5,193"]), Digests(["code", "gps-l1ca", "--codes", file]));
    }

    [Theory]
    [InlineData("is not a signal or a code", "gps-l9")]
    [InlineData("has PRN 1 to 63, not 64", "bds-b1i", "--prn", "64")]
    [InlineData("give a table with --codes", "gal-e1c")]
    [InlineData("no secondary code", "gps-l1ca", "--secondary")]
    [InlineData("geostationary", "bds-b1i", "--secondary", "--prn", "2")]
    [InlineData("is not a PRN or a range", "gps-l1ca", "--prn", "9-3")]
    public void TheCommandNamesWhatIsWrong(string cause, params string[] arguments) =>
        Assert.Contains(cause, Tool.Refusal(["code", .. arguments]), StringComparison.Ordinal);

    private static byte[][] Family(string name) => [.. CodeCatalog.Load(name).Codes.Select(code => code.Chips)];

    private static string[] Digests(string[] command) => [.. Tool.Json(command).Select(record =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(record.Text("chips")))))];

    private static (int Even, int Odd) PeakSidelobes(byte[][] codes)
    {
        var fft = new Fft(32768);
        int even = 0, odd = 0;
        foreach (byte[] code in codes)
        {
            float[] re = new float[fft.Size], im = new float[fft.Size];
            for (int n = 0; n < code.Length; n++)
                re[n] = 1 - 2 * code[n];
            fft.Forward(re, im);
            Fft.MultiplyConjugate(re, im, re, im, re, im);
            fft.Inverse(re, im);
            for (int shift = 1; shift < code.Length; shift++)
            {
                even = Math.Max(even, (int)Math.Round(Math.Abs(re[shift] + re[code.Length - shift]) / fft.Size));
                odd = Math.Max(odd, (int)Math.Round(Math.Abs(re[shift] - re[code.Length - shift]) / fft.Size));
            }
        }
        return (even, odd);
    }
}
