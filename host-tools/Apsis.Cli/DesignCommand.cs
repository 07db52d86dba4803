using System.CommandLine;
using Apsis.Design;

namespace Apsis.Cli;

/// <summary>A design tool that computes at length on all cores.</summary>
internal abstract class DesignCommand : CliCommand
{
    private const int Steps = 1000;

    private readonly Option<int?> _threads =
        Define.Optional<int?>("--threads", "The most threads to use; one per core by default. The result is the same.");

    protected DesignCommand(string path, string description, params string[] examples)
        : base(path, description, examples) => Add(_threads);

    /// <summary>Does a step of the work, with its progress shown.</summary>
    protected T Work<T>(Invocation invocation, string what, Func<Effort, T> step)
    {
        int threads = invocation.Get(_threads, 1, 1024) ?? -1;
        using Progress progress = invocation.StartProgress(what, Steps);
        return step(new Effort(threads, done => progress.Report((long)(done * Steps)), invocation.Cancellation));
    }
}
