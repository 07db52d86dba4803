using Apsis.Host.Input;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Devices;

/// <summary>A request to a board, before it is cut into frames.</summary>
public sealed record Request(Command Command, byte[] Body)
{
    public static Request Hello { get; } = new(Command.Hello, []);

    public static Request Measure { get; } = new(Command.Measure, []);

    public static Request Restart { get; } = new(Command.Restart, []);

    /// <summary>Replaces the board's job with a new one of this kind.</summary>
    public static Request Configure(int kind, Action<MessageWriter>? writeSettings = null) =>
        new(Command.Configure, Build(body =>
        {
            body.WriteByte(kind);
            writeSettings?.Invoke(body);
        }));

    public static Request Run(Action<MessageWriter> writeBody) => new(Command.Run, Build(writeBody));

    public bool Equals(Request? other) => other?.Command == Command && Body.AsSpan().SequenceEqual(other.Body);

    public override int GetHashCode() => HashCode.Combine(Command, Body.Length);

    private static byte[] Build(Action<MessageWriter> write)
    {
        var bytes = new byte[Wire.MaxBody];
        var body = new MessageWriter(bytes, 0, bytes.Length);
        write(body);
        return body.Overflowed
            ? throw new InputException($"a request to the board may not pass {Wire.MaxBody} bytes")
            : bytes[..body.Length];
    }
}
