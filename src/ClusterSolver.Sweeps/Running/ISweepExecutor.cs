using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Running;

/// <param name="Done">Points computed.</param>
/// <param name="Total">Points in all.</param>
/// <param name="Workers">The workers connected, or null in a local run.</param>
public readonly record struct SweepProgress(long Done, long Total, int? Workers = null);

/// <summary>Runs plans, on local threads or on a cluster. One engine gives the same bits on both.</summary>
public interface ISweepExecutor
{
    /// <summary>The version of the engine that computes every plan that this runs.</summary>
    ValueTask<string> GetEngineAsync(CancellationToken cancellation);

    /// <summary>The result rows in order, at the reader's pace. Leaving the loop early stops the work.</summary>
    IAsyncEnumerable<RowBlock> RunAsync(Plan plan, IProgress<SweepProgress>? progress, CancellationToken cancellation);
}
