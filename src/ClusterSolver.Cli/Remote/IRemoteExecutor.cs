using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Cli.Remote;

/// <summary>A cluster, as the commands that compute see it.</summary>
internal interface IRemoteExecutor : ISweepExecutor, IAsyncDisposable
{
    /// <summary>Whether the user asked for the id alone.</summary>
    bool Detach { get; }

    /// <summary>Leaves a sweep running, and returns its id.</summary>
    Task<string> SubmitAsync(Plan plan, CancellationToken cancellation);
}
