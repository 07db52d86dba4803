using Apsis.Host.Input;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Devices;

/// <summary>A running Apsis firmware, wherever it runs. Not thread-safe.</summary>
public abstract class Device : IDisposable
{
    /// <summary>Whether <see cref="Measure"/> gives exact instructions, as only an emulator can.</summary>
    public virtual bool CountsInstructions => false;

    /// <summary>The clock of the board that is emulated, for turning instructions into an estimate of time.</summary>
    public virtual int NominalHertz => 180_000_000;

    /// <summary>Starts or connects to a target such as <c>sim</c>, <c>qemu</c> or <c>serial:COM3</c>.</summary>
    public static Device Open(string target, CancellationToken cancellation = default)
    {
        string[] parts = target.Split(':', 2);
        Target? found =
            Target.All.FirstOrDefault(each => each.Name.Equals(parts[0], StringComparison.OrdinalIgnoreCase));
        if (found is null || (found.Address is not null) != (parts is [_, not ""]))
            throw new InputException($"{InputException.Quote(target)} is not a target; use {Target.Usage}");
        return found.Open(parts.ElementAtOrDefault(1) ?? "", cancellation);
    }

    /// <summary>Sends the requests in order and yields one answer for each.</summary>
    /// <remarks>
    /// Prefer this to many calls of <see cref="Send"/>: a target with no input, as nanoclr is, reads ahead and starts
    /// once for a whole batch. So no request in the sequence may depend on an answer to the sequence.
    /// </remarks>
    public abstract IEnumerable<Answer> Play(IEnumerable<Request> requests);

    public virtual Answer Send(Request request) => Play([request]).Single();

    /// <summary>Sends a request that must succeed, and gives the answer's body.</summary>
    public MessageReader Execute(Request request) => Send(request).Read();

    public BoardInfo Describe() => BoardInfo.From(Send(Request.Hello));

    /// <summary>What the last kernel call cost, the meter's own ticks included.</summary>
    public virtual Measurement Measure() => Measurement.From(Send(Request.Measure));

    public void Dispose()
    {
        Dispose(true);
        GC.SuppressFinalize(this);
    }

    protected virtual void Dispose(bool disposing)
    {
    }
}
