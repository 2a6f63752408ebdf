using ClusterSolver.Models;
using ClusterSolver.Reporting.Tables;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Web.Views;

/// <summary>
/// Where the coordinator solves the few points that the page draws. It has one thread and a time limit, so that no visitor can
/// keep the coordinator from its workers.
/// </summary>
internal sealed class PreviewExecutor
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);

    private readonly ComputeThreads threads = new(1);

    public async Task<T> RunAsync<T>(Func<TableRun, CancellationToken, Task<T>> work, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(TimeLimit);
        try
        {
            return await work(new(new LocalExecutor(threads), threads), limit.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new InputException(
                $"This takes more than the {TimeLimit.TotalSeconds} s that the page allows. Use the command line for it.");
        }
    }
}
