using System.Diagnostics;
using System.Security.Authentication;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using Polly;

namespace ClusterSolver.Worker;

/// <summary>Joins a coordinator and runs its jobs, and rejoins whenever the connection is lost. It keeps nothing.</summary>
public sealed class WorkerClient(WorkerOptions options, ILogger log)
{
    // Within the 30 s that Kubernetes and Slurm allow between SIGTERM and SIGKILL.
    private static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(25);

    private readonly HashSet<string> reported = [];
    private readonly HashSet<Route> ofOtherEngines = [];
    private long lastConnectedAt = Stopwatch.GetTimestamp();
    private int attempts;

    /// <summary>Runs until it is told to drain and has done so.</summary>
    /// <exception cref="IOException">It was turned away, or found no coordinator in time.</exception>
    public async Task RunAsync(CancellationToken drain)
    {
        using var threads = new JobThreads(options.Threads);
        using var abandon = new CancellationTokenSource();
        await using CancellationTokenRegistration limit = drain.Register(() => abandon.CancelAfter(DrainLimit));
        ResiliencePipeline rejoining = new ResiliencePipelineBuilder().AddRetry(new()
        {
            ShouldHandle = new PredicateBuilder().Handle<RpcException>(),
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromMilliseconds(100),
            MaxDelay = TimeSpan.FromSeconds(2),
            UseJitter = true,
        }).Build();
        while (!drain.IsCancellationRequested)
        {
            try
            {
                await rejoining.ExecuteAsync(_ => AttemptAsync(threads, drain, abandon.Token), drain);
            }
            catch (Exception error) when (error is RpcException or OperationCanceledException && drain.IsCancellationRequested)
            {
                return;
            }
        }
    }

    private static bool IsFinal(RpcException error) =>
        error.StatusCode is StatusCode.Unauthenticated or StatusCode.PermissionDenied or StatusCode.FailedPrecondition
            or StatusCode.InvalidArgument or StatusCode.Unimplemented
        || error.Status.DebugException?.InnerException is AuthenticationException;

    /// <summary>
    /// Throws RpcException only if it never got in, so that the back-off starts afresh after each good connection.
    /// </summary>
    private async ValueTask AttemptAsync(JobThreads threads, CancellationToken drain, CancellationToken abandon)
    {
        Route route = options.Routes[attempts++ % options.Routes.Count];
        using var shift = new WorkerSession(options, threads, log);
        try
        {
            await shift.RunAsync(route, drain, abandon);
        }
        catch (RpcException error) when (!drain.IsCancellationRequested)
        {
            string why = error.Status.DebugException?.GetBaseException().Message ?? error.Status.Detail;

            // During a rolling upgrade, one of its other coordinators may have this worker's engine.
            bool mismatch = error.StatusCode == StatusCode.FailedPrecondition;
            _ = mismatch ? ofOtherEngines.Add(route) : ofOtherEngines.Remove(route);
            if (IsFinal(error) && (!mismatch || options.Routes.All(ofOtherEngines.Contains)))
            {
                string fix = error.Status.DebugException is null ? ""
                    : " Check the address, and give its authority with --ca-file.";
                throw new IOException($"Cannot join {route.Name}. {why.TrimEnd('.')}.{fix}", error);
            }

            if (shift.WasWelcomed)
            {
                lastConnectedAt = Stopwatch.GetTimestamp();
                reported.Clear();
                ofOtherEngines.Clear();
            }
            else if (Stopwatch.GetElapsedTime(lastConnectedAt) > options.RetryFor)
            {
                throw new IOException(
                    $"No coordinator answered at {string.Join(", ", options.Routes.Select(known => known.Name))} "
                    + $"for {options.RetryFor.TotalSeconds} s: {why.TrimEnd('.')}. Check --server, or raise --retry-for.",
                    error);
            }

            if (reported.Add(route.Name))
            {
                log.Disconnected(route.Name, why);
            }

            if (!shift.WasWelcomed)
            {
                throw;
            }

            // So that workers that lost one coordinator do not all arrive at the next in the same instant.
            await Task.Delay(Random.Shared.Next(20, 200), drain);
        }
    }
}
