using ClusterSolver.Cli.Remote;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Cli.Running;

/// <summary>Runs one command's plans, here or on a cluster, showing progress and counting the points that are not ok.</summary>
internal sealed class Session(ComputeThreads threads, IRemoteExecutor? remote) : ISweepExecutor, IAsyncDisposable
{
    public ComputeThreads Threads => threads;

    public IRemoteExecutor? Remote => remote;

    public string? Output { get; init; }

    public string? Format { get; init; }

    public bool Strict { get; init; }

    /// <summary>The same place to compute, for side calculations whose failed points are not the user's.</summary>
    public ISweepExecutor Quiet { get; } = (ISweepExecutor?)remote ?? new LocalExecutor(threads);

    public Tally Tally { get; set; } = Tally.Clean;

    public ValueTask<string> GetEngineAsync(CancellationToken cancellation) => Quiet.GetEngineAsync(cancellation);

    public IAsyncEnumerable<RowBlock> RunAsync(Plan plan, IProgress<SweepProgress>? progress, CancellationToken cancellation) =>
        WatchAsync(bar => Quiet.RunAsync(plan, progress ?? bar, cancellation));

    /// <summary>Passes rows on, showing their progress and counting their troubles.</summary>
    public async IAsyncEnumerable<RowBlock> WatchAsync(Func<IProgress<SweepProgress>, IAsyncEnumerable<RowBlock>> rows)
    {
        using var bar = new ProgressBar(visible: !Console.IsErrorRedirected);
        await foreach (RowBlock block in rows(bar))
        {
            Tally = Tally.Then(block.Tally);
            if (OutputFile.IsTerminal(Output))
            {
                // Rows on the screen show the progress from here on.
                bar.Dispose();
            }

            yield return block;
        }
    }

    /// <summary>Explains the points that were not ok, and gives the exit code.</summary>
    public int Finish()
    {
        foreach (Trouble trouble in Tally.Troubles)
        {
            string status = ResultColumn.Status.Labels[(int)trouble.Status];
            string count = trouble.Count == 1 ? $"1 point is {status}" : $"{trouble.Count:N0} points are {status}";
            string where = trouble.FirstPoint.Length == 0 ? ""
                : $"{(trouble.Count == 1 ? "," : ", the first")} at {trouble.FirstPoint}";
            Messages.Note($"{count}{where}: {trouble.Reason}.");
        }

        return Strict && Tally.Troubles.Count > 0 ? ExitCode.NotAllOk : ExitCode.Finished;
    }

    public ValueTask DisposeAsync() => remote?.DisposeAsync() ?? ValueTask.CompletedTask;
}
