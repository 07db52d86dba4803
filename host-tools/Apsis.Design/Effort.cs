namespace Apsis.Design;

/// <summary>How a long computation shares the machine, shows its progress and is stopped.</summary>
/// <param name="Threads">The most to use, or -1 for one per core.</param>
/// <param name="Progress">Takes the fraction done, from any thread.</param>
internal sealed record Effort(int Threads = -1, Action<double>? Progress = null, CancellationToken Token = default)
{
    public static Effort Default { get; } = new();

    public ParallelOptions ParallelOptions => new()
    {
        MaxDegreeOfParallelism = Threads > 0 ? Threads : Environment.ProcessorCount,
        CancellationToken = Token,
    };

    /// <summary>The same, for an inner step whose progress is of no interest.</summary>
    public Effort Quiet => this with { Progress = null };

    /// <exception cref="OperationCanceledException">The user has asked to stop.</exception>
    public void Report(double fraction)
    {
        Token.ThrowIfCancellationRequested();
        Progress?.Invoke(fraction);
    }
}
