using Apsis.Host.Links;

namespace Apsis.Host.Simulation;

/// <summary>Counts a link's errors on many threads, with a result that depends on the seed alone.</summary>
/// <remarks>
/// Frames come in blocks, each with its own random sequence, and blocks are added up in order whichever thread ends
/// first. Shards take the blocks in turn.
/// </remarks>
/// <param name="MaxFrames">For all shards together.</param>
/// <param name="EnoughErrors">Frame errors, for all shards together, after which to stop early.</param>
internal sealed record Simulator(long Seed, long MaxFrames, long? EnoughErrors, Shard Shard, int Threads)
{
    public const int BlockFrames = 50;

    /// <param name="onProgress">Hears the running total; an exception from it ends the run.</param>
    public ErrorCounts Run(LinkDescription link, Channel channel, Action<ErrorCounts> onProgress)
    {
        long enough = EnoughErrors is { } errors ? (errors + Shard.Count - 1) / Shard.Count : long.MaxValue;
        var total = default(ErrorCounts);
        Dictionary<long, ErrorCounts> early = [];
        long started = -1, added = 0;
        Parallel.For(0, Threads, new ParallelOptions { MaxDegreeOfParallelism = Threads }, (_, loop) =>
        {
            var trial = new LinkTrial(link, channel);
            while (!loop.ShouldExitCurrentIteration)
            {
                long turn = Interlocked.Increment(ref started);
                ErrorCounts counts = RunBlock(trial, (turn * Shard.Count) + Shard.Number - 1);
                if (counts.Frames == 0)
                    return;
                lock (early)
                {
                    early[turn] = counts;
                    for (; total.FrameErrors < enough && early.Remove(added, out ErrorCounts next); added++)
                        total += next;
                    onProgress(total);
                    if (total.FrameErrors >= enough)
                        loop.Stop();
                }
            }
        });
        return total;
    }

    private ErrorCounts RunBlock(LinkTrial trial, long block)
    {
        var random = new SeededRandom(Seed, block);
        var counts = default(ErrorCounts);
        for (long left = Math.Min(BlockFrames, MaxFrames - (block * BlockFrames)); left > 0; left--)
            counts += trial.SendFrame(random);
        return counts;
    }
}
