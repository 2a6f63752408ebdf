using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.State;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Scheduling;

/// <summary>Holds each worker's stream, from its hello until it leaves.</summary>
internal sealed class WorkerSessions(
    Registry registry, Scheduler scheduler, AnswerReceiver receiver, CoordinatorOptions options, ILogger log)
{
    private const int ProtocolVersion = 1;

    /// <exception cref="RpcException">The worker is turned away.</exception>
    public async Task ServeAsync(
        IAsyncStreamReader<Wire.WorkRequest> up, IAsyncStreamWriter<Wire.WorkResponse> down, CancellationToken cancellation)
    {
        WorkerConnection worker = await GreetAsync(up, cancellation);
        worker.Send(new() { Welcome = new() { HeartbeatSeconds = options.Heartbeat.TotalSeconds } });
        log.WorkerJoined(worker.Name, worker.Threads);
        lock (registry.Lock)
        {
            scheduler.Join(worker);
        }

        using var stopped = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task reading = ReadAsync(worker, up, stopped.Token), writing = WriteAsync(worker, down, stopped.Token);
        await Task.WhenAny(reading, writing, worker.Closed);
        Status status = worker.Closed.IsCompleted ? await worker.Closed
            : reading.Exception?.InnerException is RpcException refusal ? refusal.Status
            : new(StatusCode.Unavailable, "The connection ended.");
        lock (registry.Lock)
        {
            scheduler.Leave(worker);
        }

        log.WorkerLeft(status.StatusCode == StatusCode.OK ? LogLevel.Information : LogLevel.Warning, worker.Name, status.Detail);
        await stopped.CancelAsync();
        await Task.WhenAll(reading, writing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (status.StatusCode != StatusCode.OK)
        {
            throw new RpcException(status);
        }
    }

    private async Task<WorkerConnection> GreetAsync(IAsyncStreamReader<Wire.WorkRequest> up, CancellationToken cancellation)
    {
        using var timeLimit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeLimit.CancelAfter(TimeSpan.FromSeconds(30));
        if (!await up.MoveNext(timeLimit.Token)
            || up.Current.Hello is not { Threads: >= 1 and <= ServerLimits.WorkerThreads } hello)
        {
            throw new RpcException(new(
                StatusCode.InvalidArgument, $"A worker must first say hello, with 1 to {ServerLimits.WorkerThreads} threads."));
        }

        string name = DisplayText.OneLine(hello.Name, 100);
        if (hello.ProtocolVersion != ProtocolVersion || hello.EngineVersion != options.EngineVersion)
        {
            string why =
                $"The worker has engine {DisplayText.OneLine(hello.EngineVersion, 40)} (protocol {hello.ProtocolVersion}), "
                + $"and the coordinator has engine {options.EngineVersion} (protocol {ProtocolVersion}). "
                + "A worker must have its coordinator's engine: install the same version on both.";
            log.WorkerRefused(name, why);
            throw new RpcException(new(StatusCode.FailedPrecondition, why));
        }

        return new(name, hello.Threads, options.Time);
    }

    private async Task ReadAsync(WorkerConnection worker, IAsyncStreamReader<Wire.WorkRequest> up, CancellationToken cancellation)
    {
        // If messages are always ready, this loop would otherwise never let the writer start.
        await Task.Yield();
        while (await up.MoveNext(cancellation))
        {
            lock (registry.Lock)
            {
                worker.TimeWithoutMessage = default;
                if (up.Current.Drain is not null)
                {
                    worker.IsDraining = true;
                    scheduler.Fill(worker);
                }
            }

            if (up.Current.Answer is { } answer)
            {
                receiver.Accept(worker, answer);
            }
        }
    }

    private static async Task WriteAsync(
        WorkerConnection worker, IAsyncStreamWriter<Wire.WorkResponse> down, CancellationToken cancellation)
    {
        await foreach (Wire.WorkResponse message in worker.Outbox.ReadAllAsync(cancellation))
        {
            await down.WriteAsync(message, cancellation);
        }
    }
}
