using System.Globalization;
using Apsis.Fec.Links;

namespace Apsis.Host.Links;

/// <summary>The totals of a run of frames.</summary>
internal sealed class FrameSummary
{
    private long _wrongBits;
    private long _checkedBits;

    public long Clean { get; private set; }

    public long Corrected { get; private set; }

    public long Failed { get; private set; }

    public long CorrectedSymbols { get; private set; }

    public long Frames => Clean + Corrected + Failed;

    /// <summary>The share of wrong bits in the frames that decoded; too low when many fail. Null without any.</summary>
    public double? ChannelErrorRate => _checkedBits == 0 ? null : (double)_wrongBits / _checkedBits;

    public void Add(DecodedFrame frame)
    {
        if (frame.Failed)
        {
            Failed++;
            return;
        }

        if (frame.Status == FrameStatus.Clean)
            Clean++;
        else
            Corrected++;
        CorrectedSymbols += frame.Corrected;
        _wrongBits += frame.CorrectedBits;
        _checkedBits += frame.UsedBits;
    }

    public override string ToString()
    {
        string rate = ChannelErrorRate?.ToString(_wrongBits == 0 ? "0" : "0.0e0", CultureInfo.InvariantCulture) ?? "";
        return $"{Frames} {(Frames == 1 ? "frame" : "frames")}: {Clean} clean, {Corrected} corrected " +
            $"({CorrectedSymbols} {(CorrectedSymbols == 1 ? "symbol" : "symbols")}), {Failed} failed" +
            (rate.Length == 0 ? "" : $"; channel bit error rate {(Failed > 0 ? "at least " : "")}{rate}");
    }
}
