using Apsis.Host.Input;
using Apsis.Host.Signals;

namespace Apsis.Tests.Signals;

/// <summary>A satellite in one of the real recordings, as measured by other software.</summary>
internal sealed record ExpectedRow(
    string File, Signal Signal, int Prn, double Doppler, double CodeStartUs, double Cn0, int? SecondaryPhase)
{
    public static IEnumerable<ExpectedRow> All() => CsvFile.Rows(Checkout.SharedData("signal/expected.csv"), "file")
        .Select(row => new ExpectedRow(
            row["file"], Signal.Find(row["signal"])!, row.WholeNumber("prn"), row.Number("doppler_hz"),
            row.Number("code_start_us"), row.Number("cn0_dbhz"),
            row["secondary_phase"].Length == 0 ? null : row.WholeNumber("secondary_phase")));
}
