using System.CommandLine;
using System.Text;
using Apsis.Fec.Has;
using Apsis.Fec.Links;
using Apsis.Host.Devices;
using Apsis.Host.Input;
using Apsis.Host.Links;
using Apsis.Host.Links.Has;
using Apsis.Host.Links.Streams;
using Apsis.Receiver.Jobs.Links;

namespace Apsis.Cli.Links;

internal sealed class EncodeCommand : CliCommand
{
    private readonly Argument<string> _file = Define.Input("file", "The data; - is standard input.");
    private readonly Option<string> _link = LinkOptions.NameOption();
    private readonly Option<string> _target = Define.Target();
    private readonly Option<bool> _hex =
        Define.Flag("--hex", "The input is text, the data of one frame on each line, and so is the output.");
    private readonly Option<int?> _column = FormatOptions.Column();
    private readonly Option<bool> _pad = Define.Flag("--pad", "Fill data that is too short with zeros.");
    private readonly Option<string> _format = FormatOptions.Choice<StreamFormat>(
        "--format", "The output: packed bytes (default), a byte for each bit, soft values, or lines of hex.");
    private readonly Option<string?> _output = Define.OutputOrStandard();
    private readonly LinkOptions _linkOptions;

    public EncodeCommand()
        : base(
            "encode",
            "Turn data into frames, with marker and parity.",
            "apsis encode frames.bin --link ccsds --depth 4 --output pass.cadu",
            "printf 'Hello, orbit' | apsis encode - --link pocketqube --format hex")
    {
        Add(_file, _link, _target, _hex, _column, _pad, _format, _output);
        _linkOptions = new LinkOptions(Definition, framing: true);
    }

    public override ExitCode Run(Invocation invocation)
    {
        LinkDescription link = _linkOptions.Describe(invocation.Parsed, invocation.Get(_link));
        string path = invocation.Get(_output)!;
        Action<Stream> write = link.JobKind == LinkJobs.GalileoHas
            ? output => EncodePages(invocation, output)
            : output => EncodeFrames(invocation, link, output);
        if (invocation.Json && path == "-")
            write(Stream.Null);
        else
            invocation.WriteOutput(path, write);
        return ExitCode.Done;
    }

    private void EncodeFrames(Invocation invocation, LinkDescription link, Stream output)
    {
        Link sizes = link.CreateLink();
        bool text = invocation.Get(_hex) || (invocation.Get(_output) == "-" && invocation.OutputIsScreen);
        StreamFormat format = FormatOptions.Read<StreamFormat>(invocation, _format)
            ?? (text ? StreamFormat.Hex : StreamFormat.Bytes);
        if (link.Scrambled && sizes.FrameBits % 8 != 0)
            throw new InputException($"{link.Name}: only frames of whole bytes can be scrambled");

        var writer = new ChannelWriter(output, format, link.Scrambled, link.UnitValue);
        IEnumerable<Payload> payloads = ReadPayloads(invocation, sizes.DataBits);
        using Device device = invocation.OpenDevice(_target);
        foreach ((byte[] data, EncodedFrame frame) in
            FrameEncoding.Encode(device, link, payloads, invocation.Get(_pad)))
        {
            writer.Write(frame);
            Report(invocation, output, data, frame);
        }
    }

    private void EncodePages(Invocation invocation, Stream output)
    {
        if (FormatOptions.Read<StreamFormat>(invocation, _format) is not (null or StreamFormat.Hex))
            throw new InputException("galileo-has writes text, so --format does not apply");

        IEnumerable<Payload> messages = ReadPayloads(invocation, 8 * HasAssembler.MaxMessageBytes);
        using Device device = invocation.OpenDevice(_target);
        foreach (TimedPage page in HasEncoding.Encode(device, messages, invocation.Get(_pad)))
        {
            output.Write(Encoding.ASCII.GetBytes(HasPageFile.Format(page) + "\n"));
            if (invocation.Json)
                invocation.Report.Add(new Row { { "seconds", page.Seconds }, { "frame", page.Bytes } });
        }
    }

    private IEnumerable<Payload> ReadPayloads(Invocation invocation, int dataBits)
    {
        int? column = FormatOptions.ReadColumn(invocation, _column, invocation.Get(_hex));
        return invocation.Get(_hex)
            ? Payloads.FromLines(invocation.Get(_file), column, dataBits)
            : Payloads.FromBytes(invocation.Get(_file), (dataBits + 7) / 8);
    }

    // The record is what decode would print for the frame, and the frame itself.
    private void Report(Invocation invocation, Stream output, byte[] data, EncodedFrame frame)
    {
        if (invocation.Json)
        {
            invocation.Report.Add(new Row
            {
                { "status", FrameStatus.Clean },
                { "corrected", 0 },
                { "data", data },
                { "bits", frame.BitCount },
                { "frame", frame.Bytes },
            });
        }

        // Whoever feeds a pipe one payload at a time waits for its frame.
        if (invocation.Get(_file) == "-")
        {
            output.Flush();
            invocation.Report.Flush();
        }
    }
}
