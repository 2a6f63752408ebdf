using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using Grpc.Core;

namespace ClusterSolver.Worker;

/// <summary>One coordinator, and how to open a worker's stream to it.</summary>
public sealed record Route(
    string Name, Func<CancellationToken, AsyncDuplexStreamingCall<Wire.WorkRequest, Wire.WorkResponse>> Open);

/// <param name="Routes">Tried in turn, from the first.</param>
/// <param name="Threads">The threads that compute.</param>
public sealed record WorkerOptions(IReadOnlyList<Route> Routes, int Threads)
{
    public string Name { get; init; } = $"{Environment.MachineName}-{Environment.ProcessId}";

    /// <summary>How long it goes on trying while no coordinator answers.</summary>
    public TimeSpan RetryFor { get; init; } = TimeSpan.FromHours(1);

    public Func<SweepRequest, Plan> Planner { get; init; } = ClusterSolver.Sweeps.Planning.Planner.Plan;

    /// <summary>The version of the planner's engine.</summary>
    public string EngineVersion { get; init; } = ClusterSolver.Sweeps.Requests.Engine.Version;
}
